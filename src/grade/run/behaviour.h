// What a compiler, or the program that it made, did wrong.
#pragma once

#include <cstdint>
#include <string>

namespace whilec::grade {

enum class Depth : uint8_t { Compile, Assemble, Link, Run };

enum class Symptom : uint8_t {
  None,
  Accepts,
  Refuses,
  Crashes,
  Hangs,
  Floods,
  EatsMemory,
  ReadsInput,
  LeavesChildren,
  DoesNotAssemble,
  DoesNotLink,
  WrongOutput,
  ProgramCrashes,
  ProgramHangs,
  ProgramFloods,
  ProgramEatsMemory,
  ProgramLeavesChildren,
};

// How far one must go to see it.
constexpr Depth depthOf(Symptom symptom) {
  if (symptom == Symptom::DoesNotAssemble) return Depth::Assemble;
  if (symptom == Symptom::DoesNotLink) return Depth::Link;
  return symptom < Symptom::DoesNotAssemble ? Depth::Compile : Depth::Run;
}

constexpr bool isTimeOut(Symptom symptom) {
  return symptom == Symptom::Hangs || symptom == Symptom::ProgramHangs;
}

// Whether it takes long to see.
constexpr bool isSlow(Symptom symptom) {
  return isTimeOut(symptom) || symptom == Symptom::Floods || symptom == Symptom::EatsMemory ||
         symptom == Symptom::ProgramFloods || symptom == Symptom::ProgramEatsMemory;
}

// One fault in the code may give a wrong number here and a crash there.
constexpr bool areAlike(Symptom one, Symptom other) {
  return one == other || (depthOf(one) == Depth::Run && depthOf(other) == Depth::Run);
}

struct Behaviour {
  Symptom symptom = Symptom::None;
  int status = 0;          // of the last process, as wait() gives it
  std::string messages{};  // the start of what that said
  std::string output{};    // of the program, or the line that nasm refused
};

// The signal of a crash, also where a shell has turned it into a status of 128 and more. Otherwise 0.
int fatalSignalOf(int status);

}  // namespace whilec::grade
