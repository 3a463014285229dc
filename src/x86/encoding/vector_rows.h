// The rows of the instruction table for AVX2. rows.h explains the columns.
#pragma once

#include "x86/encoding/rows.h"

namespace whilec::x86::rows {

constexpr void addVectorMoves(Forms& table) {
  table.row(Vmovd, "vmovd", {kXmm, kReg32 | kMem32}, "rm", 0x660F6E, kVex);
  table.row(Vmovd, "vmovd", {kReg32 | kMem32, kXmm}, "mr", 0x660F7E, kVex);
  table.row(Vmovq, "vmovq", {kXmm, kXmm | kMem64}, "rm", 0xF30F7E, kVex);
  table.row(Vmovq, "vmovq", {kMem64, kXmm}, "mr", 0x660FD6, kVex);
  table.row(Vmovq, "vmovq", {kXmm, kReg64}, "rm", 0x660F6E, kVex | kWide);
  table.row(Vmovq, "vmovq", {kReg64, kXmm}, "mr", 0x660F7E, kVex | kWide);
  table.row(Vmovdqu, "vmovdqu", {kVector, kVectorMem}, "rm", 0xF30F6F, kVex);
  table.row(Vmovdqu, "vmovdqu", {bySize(kMem128, kMem256), kVector}, "mr", 0xF30F7F, kVex);
  table.row(Vpbroadcastd, "vpbroadcastd", {kVector, kXmm | kMem32}, "rm", 0x660F3858, kVex);
  table.row(Vbroadcastsd, "vbroadcastsd", {kYmm, kXmm | kMem64}, "rm", 0x660F3819, kVex | kLong);
  table.row(Vextracti128, "vextracti128", {kXmm | kMem128, kYmm, kUnsigned8}, "mrb", 0x660F3A39,
            kVex | kLong);
  table.row(Vinserti128, "vinserti128", {kYmm, kYmm, kXmm | kMem128}, "rvmb", 0x660F3A38, kVex | kLong);
  table.row(Vpshufd, "vpshufd", {kVector, kVectorMem, kUnsigned8}, "rmb", 0x660F70, kVex);
  table.row(Vpmovmskb, "vpmovmskb", {kReg32, kVector}, "rm", 0x660FD7, kVex);
  table.row(Vzeroupper, "vzeroupper", {}, "", 0x0F77, kVex);
}

constexpr void addVectorShift(Forms& table, Mnemonic mnemonic, std::string_view name, uint32_t byRegister,
                              uint32_t byImmediate, unsigned number) {
  table.row(mnemonic, name, {kVector, kVector, kXmm | kMem128}, "rvm", byRegister, kVex);
  table.row(mnemonic, name, {kVector, kVector, kUnsigned8}, "vmb", byImmediate, kVex | digit(number));
}

constexpr void addVectorArithmetic(Forms& table) {
  constexpr std::array kThree{kVector, kVector, kVectorMem};
  table.row(Vpaddd, "vpaddd", kThree, "rvm", 0x660FFE, kVex);
  table.row(Vpsubd, "vpsubd", kThree, "rvm", 0x660FFA, kVex);
  table.row(Vpmulld, "vpmulld", kThree, "rvm", 0x660F3840, kVex);
  table.row(Vpmuludq, "vpmuludq", kThree, "rvm", 0x660FF4, kVex);
  table.row(Vpmuldq, "vpmuldq", kThree, "rvm", 0x660F3828, kVex);
  table.row(Vpand, "vpand", kThree, "rvm", 0x660FDB, kVex);
  table.row(Vpandn, "vpandn", kThree, "rvm", 0x660FDF, kVex);
  table.row(Vpor, "vpor", kThree, "rvm", 0x660FEB, kVex);
  table.row(Vpxor, "vpxor", kThree, "rvm", 0x660FEF, kVex);
  table.row(Vpcmpeqd, "vpcmpeqd", kThree, "rvm", 0x660F76, kVex);
  table.row(Vpcmpgtd, "vpcmpgtd", kThree, "rvm", 0x660F66, kVex);
  table.row(Vpminud, "vpminud", kThree, "rvm", 0x660F383B, kVex);
  table.row(Vpmaxud, "vpmaxud", kThree, "rvm", 0x660F383F, kVex);
  table.row(Vpminsd, "vpminsd", kThree, "rvm", 0x660F3839, kVex);
  table.row(Vpmaxsd, "vpmaxsd", kThree, "rvm", 0x660F383D, kVex);
  addVectorShift(table, Vpslld, "vpslld", 0x660FF2, 0x660F72, 6);
  addVectorShift(table, Vpsrld, "vpsrld", 0x660FD2, 0x660F72, 2);
  addVectorShift(table, Vpsrad, "vpsrad", 0x660FE2, 0x660F72, 4);
  addVectorShift(table, Vpsrlq, "vpsrlq", 0x660FD3, 0x660F73, 2);
  table.row(Vpblendd, "vpblendd", kThree, "rvmb", 0x660F3A02, kVex);
  table.row(Vpblendvb, "vpblendvb", kThree, "rvmr", 0x660F3A4C, kVex);
  table.row(Vaddpd, "vaddpd", kThree, "rvm", 0x660F58, kVex);
  table.row(Vsubpd, "vsubpd", kThree, "rvm", 0x660F5C, kVex);
  table.row(Vmulpd, "vmulpd", kThree, "rvm", 0x660F59, kVex);
  table.row(Vdivpd, "vdivpd", kThree, "rvm", 0x660F5E, kVex);
  table.row(Vcmppd, "vcmppd", kThree, "rvmb", 0x660FC2, kVex);
  table.row(Vroundpd, "vroundpd", {kVector, kVectorMem, kUnsigned8}, "rmb", 0x660F3A09, kVex);
  table.row(Vcvtdq2pd, "vcvtdq2pd", {kVector, kXmm | bySize(kMem64, kMem128)}, "rm", 0xF30FE6, kVex);
  table.row(Vcvttpd2dq, "vcvttpd2dq", {kXmm, kVectorMem}, "rm", 0x660FE6, kVex | kSpellsSize);
}

constexpr void addVectorRows(Forms& table) {
  addVectorMoves(table);
  addVectorArithmetic(table);
}

}  // namespace whilec::x86::rows
