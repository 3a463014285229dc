// What one round of a loop hands to the next, and how each such value can be had for many rounds at once.
#pragma once

#include "opt/analysis/evolution.h"
#include "opt/vector/nest.h"

namespace whilec::opt {

enum class Role : uint8_t {
  Induction,   // it moves by a fixed step, so each lane can work out its own
  Reduction,   // it only gathers terms, and their order does not matter: a sum, product, minimum or maximum
  Recurrence,  // it follows a short formula of its own, which scalar code runs ahead of the vectors
  Steady,      // it seldom changes, and the plan bets that it will not
  Serial,      // none of these: it is worked out after the vectors, round by round
};

struct Carried {
  Value parameter{};
  Value next{};
  Role role = Role::Serial;
  Op op = Op::Add;  // an Induction takes its step with it, and a Reduction joins two parts with it
  Value step{};     // invariant; it may be a formula
  // The values from the parameter to `next`: a Reduction's partial results, or a Recurrence's formula.
  std::set<Value> chain{};
};

// A Select that a Steady value passes through unchanged, unless `condition` is `when` and `other` differs.
struct Bet {
  Value select;
  Value condition;
  bool when;
  Value other;
};

// The values that a round needs: for its effects, its branches and bets, and for the next round.
std::set<Value> neededValues(const Nest& nest, std::span<const Bet> bets);

// The def-use chains among such values. Each has an entry, even if none of them uses it.
using Users = std::map<Value, std::vector<Value>>;
Users usersAmong(const Nest& nest, const std::set<Value>& values);

// Each of these gives `carried` its role, if it fits.
bool findInduction(const Nest& nest, Evolution& evolution, Carried& carried);
// `leaves` gains the invariant doubles that must be whole for a sum of doubles to be exact.
bool findReduction(const Nest& nest, const Users& users, std::span<const Bet> bets, Carried& carried,
                   std::set<Value>& leaves);
void findRecurrences(const Nest& nest, const std::set<Value>& needed, std::span<Carried> carried);
// Excludes from the nest the paths on which the value changes.
bool betOnSteady(Nest& nest, Carried& carried, std::vector<Bet>& bets);

// What `next` adds to the parameter or takes from it, if that is invariant.
Value stepBetween(const Nest& nest, Value parameter, Value next);
// The minimum or maximum that a Select of I32 computes, if it does.
std::optional<Op> extremeOf(const Nest& nest, Value select);

}  // namespace whilec::opt
