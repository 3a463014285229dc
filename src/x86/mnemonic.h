// The instructions that the back end knows. Each has its rows in encoding/scalar_rows.h or vector_rows.h.
#pragma once

#include <cstdint>

namespace whilec::x86 {

// clang-format off
enum class Mnemonic : uint8_t {
  Label,  // defines its operand here
  Packed,  // instructions that are bytes already: so many of Code::packed, from such a position
  Align,  // pads with no-ops to a multiple of its operand

  // Integers and control
  Mov, Movzx, Movsx, Movsxd, Lea, Push, Pop,
  Add, Sub, And, Or, Xor, Cmp, Adc, Sbb, Test, Neg, Not, Imul, Mul, Div, Idiv, Cdq, Cqo,
  Shl, Shr, Sar, Ror, Bt, Setcc, Cmovcc,
  Jmp, Jcc, Call, Ret, Ud2, Syscall, Int, Cpuid, Xgetbv, Fstp,

  // SSE2
  Movd, Movsd, Movaps, Addsd, Subsd, Mulsd, Divsd, Minsd, Maxsd, Ucomisd, Cmpsd,
  Andps, Andnps, Orps, Xorps, Cvtsi2sd, Cvttsd2si,

  // The same with a VEX prefix, for use among vectors
  Vmovd, Vmovsd, Vmovaps, Vaddsd, Vsubsd, Vmulsd, Vdivsd, Vminsd, Vmaxsd, Vucomisd, Vcmpsd,
  Vandps, Vandnps, Vorps, Vxorps, Vcvtsi2sd, Vcvttsd2si,

  // AVX2, and most also AVX-512
  Vmovdqu, Vpmovsxbd, Vpbroadcastd, Vbroadcastsd, Vextracti128, Vpshufd,
  Vpaddd, Vpsubd, Vpmulld, Vpmuludq, Vpmuldq, Vpand, Vpandn, Vpor, Vpxor, Vpcmpeqd, Vpcmpgtd,
  Vpminud, Vpmaxud, Vpminsd, Vpmaxsd, Vpslld, Vpsrld, Vpsrad, Vpsllvd, Vpsrlvd,
  Vpblendd, Vpblendvb, Vpmovmskb,
  Vaddpd, Vsubpd, Vmulpd, Vdivpd, Vcmppd, Vroundpd, Vcvtdq2ps, Vdivps, Vcvttps2dq,

  // AVX-512 alone
  Vmovdqu64, Valignd, Vprord, Vpternlogd, Vpcmpd, Vpcmpud, Vptestmd, Vpblendmd, Vpblendmq,
  Vpmovm2d, Vpmovm2q, Kmovw,

  Vzeroupper,
};
// clang-format on

constexpr Mnemonic kLastMnemonic = Mnemonic::Vzeroupper;

}  // namespace whilec::x86
