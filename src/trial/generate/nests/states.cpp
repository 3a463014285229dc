// State: what a round leaves for the next one to read. It makes recurrences, bets and serial work.
#include "trial/generate/nests/nest.h"

namespace whilec::trial {

// Gives their first values to the states of the loop that is about to begin.
std::vector<NestWriter::RoundState> NestWriter::openStates() {
  using enum StateKind;
  std::vector<RoundState> states;
  for (int count = hasState_ ? random_.pick({0, 1, 1, 1, 2, 2, 3}) : 0; count > 0; --count) {
    StateKind kind = random_.pick({Formula, Formula, Formula, Formula, Alternation, Counter, Counter, Pair,
                                   Previous, Steady, Steady, Limit, Limit, Input, String, String});
    if ((kind == String && language_ != lang::Language::Pseudo) || (kind == Limit && room() < 100))
      kind = Formula;
    const bool isReal = language_ != lang::Language::While && kind < Limit && random_.percent(40);
    const auto declare = [&] {
      return isReal ? newReal("state", realInvariant()) : newWhole("state", invariant());
    };
    RoundState state{kind, isReal, ""};
    if (kind == String) {
      state.name = writer_.freshName("state");
      writer_.declareString(state.name);
      assign(state.name, "\"\"");
    } else if (kind == Limit) {
      state.name = newWhole("limit", number(random_.below(40)));
      state.other = newWhole("index", "0");
    } else {
      state.name = declare();
      if (kind == Pair) state.other = declare();
    }
    // Pseudo converts between its types, so there a whole number may follow a real.
    if (kind == Formula && !states.empty() && states.back().kind != String &&
        (isReal || !states.back().isReal || language_ == lang::Language::Pseudo))
      state.other = states.back().name;
    states.push_back(state);
  }
  return states;
}

// The round sees the last state. An earlier one may reach it only through those that follow.
void NestWriter::readStates(std::vector<RoundState>& states) {
  for (RoundState& state : states) {
    if (state.kind == StateKind::Input && writer_.repeats_.back() <= 1000) writer_.readHere(state.name);
    if (state.kind == StateKind::Limit) {
      state.result = halvings(spell({spell({state.name, "-", state.other}), "+", "1"}));
      wholes_.push_back(state.result);
    } else if (state.kind == StateKind::String) {
      if (random_.percent(70)) addToTotal(spell({state.name, "%", "\"aa\""}));
    } else if (random_.percent(&state == &states.back() ? 85 : 30)) {
      (state.isReal ? reals_ : wholes_).push_back(state.name);
    }
  }
}

// How often a number can be halved. The loop has no end in a lane whose bet on a limit is lost, where the
// number is not positive. In a loop of its own, it keeps the other lanes waiting between their rounds.
Snippet NestWriter::halvings(const Snippet& positive) {
  Snippet steps = newWhole("steps", "0");
  const Snippet times = random_.percent(60) ? newWhole("times", given(random_.between(2, 4))) : "";
  if (!times.empty()) beginLoop(spell({times, ">", "0"}), 3);
  const Snippet rest = newWhole("rest", positive);
  beginLoop(spell({rest, "!=", "1"}), 5);
  assign(rest, spell({rest, "div", "2"}));
  assign(steps, spell({steps, "+", "1"}));
  endLoop();
  if (times.empty()) return steps;
  assign(times, spell({times, "-", "1"}));
  endLoop();
  return steps;
}

Snippet NestWriter::formula(const RoundState& state) {
  const Snippet term = !state.other.empty()  ? state.other
                       : random_.percent(25) ? counters_.back()
                       : state.isReal        ? realInvariant()
                                             : invariant();
  if (state.isReal)
    return spell({spell({state.name, "*", random_.pick({"1.01", "0.5", "-0.75"})}), "+", term});
  if (!state.other.empty() && random_.percent(50)) return spell({state.name, "+", term});
  const Snippet next = spell({spell({state.name, "*", given(random_.pick({3, 5, 75, 16807}))}), "+", term});
  const bool wraps = language_ != lang::Language::Basic && random_.percent(50);
  return wraps ? next : spell({next, "%", given(random_.pick({7, 1000, 65537, 2147483647}))});
}

Snippet NestWriter::rarely() {
  return spell({spell({whole(1), "%", number(random_.pick({17, 61, 251}))}), "==", "3"});
}

void NestWriter::advance(const RoundState& state) {
  const Snippet& name = state.name;
  const auto fresh = [&] { return state.isReal ? real(1) : whole(1); };
  const bool seldom = state.kind == StateKind::Steady || state.kind == StateKind::Limit ||
                      (state.kind == StateKind::String && random_.percent(50));
  if (seldom) {
    writer_.beginIf(state.kind == StateKind::Limit ? spell({state.result, "==", "0"}) : rarely());
    if (loops_ == 1 && random_.percent(40)) writer_.print(counters_.back());
  }
  switch (state.kind) {
    case StateKind::Formula: assign(name, formula(state)); break;
    case StateKind::Alternation: assign(name, spell({random_.pick({"0", "1"}), "-", name})); break;
    case StateKind::Counter:
      assign(name, spell({name, random_.pick({"+", "+", "-"}),
                          state.isReal ? random_.pick({"1.0", "1.0", "2.0", "0.5"}) : invariant()}));
      break;
    case StateKind::Pair: {
      const Snippet sum = spell({name, "+", state.other});
      const Snippet next = state.isReal ? newReal("next", spell({sum, "*", "0.5"}))
                                        : newWhole("next", spell({sum, "%", given(1009)}));
      assign(name, state.other);
      assign(state.other, next);
      break;
    }
    case StateKind::Previous:
    case StateKind::Steady: assign(name, fresh()); break;
    case StateKind::Limit: assign(name, spell({name, "+", given(random_.between(10, 90))})); break;
    case StateKind::Input: break;
    case StateKind::String:
      assign(name, random_.pick({spell({name, "+", "'a'"}), Snippet("\"aa\""), Snippet("\"aa\""),
                                 spell({name, "-", "1"}),
                                 spell({"\"abcdefg\"", "-", spell({varying(), "%", "7"})})}));
  }
  if (seldom) writer_.endIf();
  if (state.kind == StateKind::Limit) assign(state.other, spell({state.other, "+", "1"}));
}

// As with totals, the states are printed, or become values of the round around them.
void NestWriter::closeStates(const std::vector<RoundState>& states) {
  for (const RoundState& state : states) {
    if (loops_ == 0) {
      state.isReal ? printReal(state.name) : writer_.print(state.name);
    } else if (state.kind == StateKind::String) {
      wholes_.push_back(newWhole("value", spell({state.name, "%", "\"aa\""})));
    } else {
      (state.isReal ? reals_ : wholes_).push_back(state.name);
    }
  }
}

}  // namespace whilec::trial
