// The rows of the instruction table for AVX2 and AVX-512. rows.h explains the columns.
#pragma once

#include "x86/encoding/rows.h"

namespace whilec::x86::rows {

constexpr void addVexDoubles(FormTable& table) {
  constexpr std::array kDoubles{kXmm, kXmm, kDouble};
  constexpr std::array kBits{kXmm, kXmm, kXmmMem};
  table.row(Vmovd, "vmovd", {kXmm, kReg32 | kMem32}, "rm", 0x660F6E, kVex);
  table.row(Vmovd, "vmovd", {kReg32 | kMem32, kXmm}, "mr", 0x660F7E, kVex);
  table.row(Vmovd, "vmovd", {kReg32, kUpperXmm}, "mr", 0x660F7E, kEvex);
  table.row(Vmovsd, "vmovsd", {kXmm, kMem64}, "rm", 0xF20F10, kVex);
  table.row(Vmovsd, "vmovsd", {kMem64, kXmm}, "mr", 0xF20F11, kVex);
  table.row(Vmovaps, "vmovaps", {kXmm, kXmm}, "rm", 0x0F28, kVex);
  table.row(Vaddsd, "vaddsd", kDoubles, "rvm", 0xF20F58, kVex);
  table.row(Vsubsd, "vsubsd", kDoubles, "rvm", 0xF20F5C, kVex);
  table.row(Vmulsd, "vmulsd", kDoubles, "rvm", 0xF20F59, kVex);
  table.row(Vdivsd, "vdivsd", kDoubles, "rvm", 0xF20F5E, kVex);
  table.row(Vminsd, "vminsd", kDoubles, "rvm", 0xF20F5D, kVex);
  table.row(Vmaxsd, "vmaxsd", kDoubles, "rvm", 0xF20F5F, kVex);
  table.row(Vucomisd, "vucomisd", {kXmm, kDouble}, "rm", 0x660F2E, kVex);
  table.row(Vcmpsd, "vcmpsd", kDoubles, "rvmb", 0xF20FC2, kVex);
  table.row(Vandps, "vandps", kBits, "rvm", 0x0F54, kVex);
  table.row(Vandnps, "vandnps", kBits, "rvm", 0x0F55, kVex);
  table.row(Vorps, "vorps", kBits, "rvm", 0x0F56, kVex);
  table.row(Vxorps, "vxorps", kBits, "rvm", 0x0F57, kVex);
  table.row(Vcvtsi2sd, "vcvtsi2sd", {kXmm, kXmm, kRegMem}, "rvm", 0xF20F2A, kVex | kSpellsSize);
  table.row(Vcvttsd2si, "vcvttsd2si", {kReg, kDouble}, "rm", 0xF20F2C, kVex);
}

// Two vectors in and one out, at both widths. AVX-512 sets W for lanes of 64 bits, and renames a few.
constexpr void addBinary(FormTable& table, Mnemonic mnemonic, std::string_view name, uint32_t opcode,
                         unsigned evexFlags = 0, std::string_view evexName = "") {
  table.row(mnemonic, name, {kYmm, kYmm, kYmmMem}, "rvm", opcode, kVex);
  table.row(mnemonic, evexName.empty() ? name : evexName, {kZmm, kZmm, kZmmMem}, "rvm", opcode,
            kEvex | evexFlags);
}

constexpr void addLaneShift(FormTable& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  table.row(mnemonic, name, {kYmm, kYmm, kUnsigned8}, "vmb", 0x660F72, kVex | digit(number));
  table.row(mnemonic, name, {kZmm, kZmm, kUnsigned8}, "vmb", 0x660F72, kEvex | digit(number));
}

constexpr void addVectorMoves(FormTable& table) {
  table.row(Vmovdqu, "vmovdqu", {kYmm, kYmmMem}, "rm", 0xF30F6F, kVex);
  table.row(Vmovdqu, "vmovdqu", {kMem256, kYmm}, "mr", 0xF30F7F, kVex);
  table.row(Vmovdqu, "vmovdqu32", {kZmm, kZmmMem}, "rm", 0xF30F6F, kEvex);
  table.row(Vmovdqu, "vmovdqu32", {kMem512, kZmm}, "mr", 0xF30F7F, kEvex);
  table.row(Vmovdqu64, "vmovdqu64", {kZmm, kZmmMem}, "rm", 0xF30F6F, kEvex | kWide);
  table.row(Vpmovsxbd, "vpmovsxbd", {kYmm, kMem64}, "rm", 0x660F3821, kVex);
  table.row(Vpmovsxbd, "vpmovsxbd", {kZmm, kMem128}, "rm", 0x660F3821, kEvex);
  table.row(Vpbroadcastd, "vpbroadcastd", {kYmm, kXmm}, "rm", 0x660F3858, kVex);
  table.row(Vpbroadcastd, "vpbroadcastd", {kZmm, kReg32}, "rm", 0x660F387C, kEvex);
  table.row(Vbroadcastsd, "vbroadcastsd", {kYmm, kDouble}, "rm", 0x660F3819, kVex);
  table.row(Vbroadcastsd, "vbroadcastsd", {kZmm, kDouble}, "rm", 0x660F3819, kEvex | kWide);
  table.row(Vextracti128, "vextracti128", {kXmm, kYmm, kUnsigned8}, "mrb", 0x660F3A39, kVex);
  table.row(Vpshufd, "vpshufd", {kYmm, kYmmMem, kUnsigned8}, "rmb", 0x660F70, kVex);
  table.row(Vpshufd, "vpshufd", {kZmm, kZmmMem, kUnsigned8}, "rmb", 0x660F70, kEvex);
  table.row(Valignd, "valignd", {kZmm, kZmm, kZmm}, "rvmb", 0x660F3A03, kEvex);
  table.row(Vzeroupper, "vzeroupper", {}, "", 0x0F77, kVex);
}

constexpr void addVectorIntegers(FormTable& table) {
  addBinary(table, Vpaddd, "vpaddd", 0x660FFE);
  addBinary(table, Vpsubd, "vpsubd", 0x660FFA);
  addBinary(table, Vpmulld, "vpmulld", 0x660F3840);
  addBinary(table, Vpmuludq, "vpmuludq", 0x660FF4, kWide);
  addBinary(table, Vpmuldq, "vpmuldq", 0x660F3828, kWide);
  addBinary(table, Vpand, "vpand", 0x660FDB, 0, "vpandd");
  addBinary(table, Vpandn, "vpandn", 0x660FDF, 0, "vpandnd");
  addBinary(table, Vpor, "vpor", 0x660FEB, 0, "vpord");
  addBinary(table, Vpxor, "vpxor", 0x660FEF, 0, "vpxord");
  addBinary(table, Vpminud, "vpminud", 0x660F383B);
  addBinary(table, Vpmaxud, "vpmaxud", 0x660F383F);
  addBinary(table, Vpminsd, "vpminsd", 0x660F3839);
  addBinary(table, Vpmaxsd, "vpmaxsd", 0x660F383D);
  addBinary(table, Vpsllvd, "vpsllvd", 0x660F3847);
  addBinary(table, Vpsrlvd, "vpsrlvd", 0x660F3845);
  addLaneShift(table, Vpslld, "vpslld", 6);
  addLaneShift(table, Vpsrld, "vpsrld", 2);
  addLaneShift(table, Vpsrad, "vpsrad", 4);
  table.row(Vprord, "vprord", {kZmm, kZmm, kUnsigned8}, "vmb", 0x660F72, kEvex | digit(0));
  table.row(Vpternlogd, "vpternlogd", {kZmm, kZmm, kZmmMem}, "rvmb", 0x660F3A25, kEvex);
}

constexpr void addVectorReals(FormTable& table) {
  addBinary(table, Vaddpd, "vaddpd", 0x660F58, kWide);
  addBinary(table, Vsubpd, "vsubpd", 0x660F5C, kWide);
  addBinary(table, Vmulpd, "vmulpd", 0x660F59, kWide);
  addBinary(table, Vdivpd, "vdivpd", 0x660F5E, kWide);
  addBinary(table, Vdivps, "vdivps", 0x0F5E);
  table.row(Vroundpd, "vroundpd", {kYmm, kYmmMem, kUnsigned8}, "rmb", 0x660F3A09, kVex);
  table.row(Vroundpd, "vrndscalepd", {kZmm, kZmmMem, kUnsigned8}, "rmb", 0x660F3A09, kEvex | kWide);
  table.row(Vcvtdq2ps, "vcvtdq2ps", {kYmm, kYmmMem}, "rm", 0x0F5B, kVex);
  table.row(Vcvtdq2ps, "vcvtdq2ps", {kZmm, kZmmMem}, "rm", 0x0F5B, kEvex);
  table.row(Vcvttps2dq, "vcvttps2dq", {kYmm, kYmm}, "rm", 0xF30F5B, kVex);
  table.row(Vcvttps2dq, "vcvttps2dq", {kZmm, kZmm}, "rm", 0xF30F5B, kEvex);
}

// AVX2 keeps the outcome of a comparison in a vector, and AVX-512 in a mask register.
constexpr void addVectorConditions(FormTable& table) {
  constexpr std::array kNarrow{kYmm, kYmm, kYmmMem};
  constexpr std::array kToMask{kMask, kZmm, kZmmMem};
  table.row(Vpcmpeqd, "vpcmpeqd", kNarrow, "rvm", 0x660F76, kVex);
  table.row(Vpcmpgtd, "vpcmpgtd", kNarrow, "rvm", 0x660F66, kVex);
  table.row(Vpblendd, "vpblendd", kNarrow, "rvmb", 0x660F3A02, kVex);
  table.row(Vpblendvb, "vpblendvb", kNarrow, "rvmr", 0x660F3A4C, kVex);
  table.row(Vpmovmskb, "vpmovmskb", {kReg32, kYmm}, "rm", 0x660FD7, kVex);
  table.row(Vcmppd, "vcmppd", kNarrow, "rvmb", 0x660FC2, kVex);
  table.row(Vcmppd, "vcmppd", kToMask, "rvmb", 0x660FC2, kEvex | kWide);
  table.row(Vpcmpd, "vpcmpd", kToMask, "rvmb", 0x660F3A1F, kEvex);
  table.row(Vpcmpud, "vpcmpud", kToMask, "rvmb", 0x660F3A1E, kEvex);
  table.row(Vptestmd, "vptestmd", kToMask, "rvm", 0x660F3827, kEvex);
  table.row(Vpblendmd, "vpblendmd", {kZmm, kZmm, kZmmMem}, "rvm", 0x660F3864, kEvex);
  table.row(Vpblendmq, "vpblendmq", {kZmm, kZmm, kZmmMem}, "rvm", 0x660F3864, kEvex | kWide);
  table.row(Vpmovm2d, "vpmovm2d", {kZmm, kMask}, "rm", 0xF30F3838, kEvex);
  table.row(Vpmovm2q, "vpmovm2q", {kZmm, kMask}, "rm", 0xF30F3838, kEvex | kWide);
  table.row(Kmovw, "kmovw", {kReg32, kMask}, "rm", 0x0F93, kVex);
}

constexpr void addVectorRows(FormTable& table) {
  addVexDoubles(table);
  addVectorMoves(table);
  addVectorIntegers(table);
  addVectorReals(table);
  addVectorConditions(table);
}

}  // namespace whilec::x86::rows
