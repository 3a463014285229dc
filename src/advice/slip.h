// The kinds of slip that the engine can tell. Each language has its own words for them, in styles/.
#pragma once

#include <cstdint>

namespace whilec::advice {

// When several slips share one error, the one that stands first here heads it, and the others are notes.
// So the list runs from the look of the whole line to its details.
// clang-format off
enum class Slip : uint8_t {
  None,
  // The line as a whole.
  Pasted, ForeignComment, CommentWithoutNumber, Prose, Bullet, Label, MissingLineNumber, MissingLineNumbers,
  GluedLineNumber, MalformedName, KeywordAsName, Doubled,
  // Statements that the language lacks.
  ThenJump, ThenStatement, ThenAlone, OwnCountingLoop, OwnTestLastLoop, OwnArray, CountingLoop, TestLastLoop, TestFirstLoop, Cases, Routine,
  Return, Break, Continue, Jump,  Stop, StopAtEnd, StopAtTarget, Skip, Data, Screen, Randomise,
  Command, Frame,
  // Keywords.
  MissingSpace, KeywordCase, Misspelt, ForeignKeyword, TextOutput, ForeignOutput, ForeignInput,
  // Declarations.
  LateDeclaration, Introducer, TypeAfterName, ForeignType, NoBoolean, UnknownType, MissingType,
  // How a block is opened.
  OpenerOnNextLine, Braces, InnerBegin, Colon, ForeignThen, ThenAfterOpener, OpenerEndsLine,
  StatementAfterCondition, Headless,
  // The shape of a statement.
  ConditionAfterStatement, SignAtLineEnd, OnePerLine, MissingLet, NeedlessLet, DeclarationPunctuation,
  DeclarationList, InitialValue, ReadAsValue, SwappedSides, SwappedEquation, ReversedArrow, BadTarget,
  ParallelAssignment, TargetList, ChainedAssignment, StepAsStatement, Shorthand, LoneOperand, MissingAssign,
  AssignForm, PartedAssign, EqualsForAssign, AssignSign, MissingOpen, MissingClose, ReadForm, PrintForm,
  PrintNothing, UnquotedText, UnopenedText, UnquotedLineEnd, Format, InnerQuote, Prompt, DeclarationInRead,
  ReadExpression, ReadList, JoinedList, PrintList,
  // Values.
  Chain, AssignInCondition, ForeignNot, EqualsInCondition, NoNot, DecimalComma, Thousands, LetterForDigit,
  PerCent, Unit, ForeignComparison, MissingSubject, ForeignSign, NoSuchOperator, DialectSign, WordOperator,
  CommaAsLink, HalfComparison, Parity, Divisible, Function, Absolute, WholePart, Root, Length, Array, CharacterAt,
  Factorial, Choice, Xor, WholeDivision, Repetition, MissingTimes, LetterForTimes, ManyOperands, GluedMinus,
  MissingOperator, ComparisonAsValue, PrefixComparison, OperandComma, Infix, Negative, Power, Grouping,
  ConditionBrackets, ValueBrackets, SquareBrackets, UnclosedBracket, UnopenedBracket, MissingValue,
  MissingCondition, BareCondition, ConstantCondition, TruthValue, TextAssigned, TextValue, TextName,
  SingleQuotes, UnknownEscape, UnclosedText, Pi, Fraction, LeadingPoint, Exponent, MalformedNumber,
  // The other parts of a block, and of While's program.
  MissingThen, OpenAtElse, MissingElse, AfterElse, ElseCondition, NoElseIf, ElseIf, PartAfterElse,
  ClosedEarly, SwappedClosers, ForeignCloser, AfterCloser, CloserWithinLine, Unclosed, UnclosedAtEnd,
  StrayElse, StrayEndIf, StrayLoopEnd, StrayNext, StrayCloser, StrayWord, EmptyBlock, MissingHeading,
  LongTitle, ProgramBraces, MissingBegin, EarlyStatement, MissingEnd, TextAfterEnd,
  // What ends a statement.
  MissingTerminator, MissingDeclarationEnd, NoTerminators, ExtraToken,
  // No habit fits, so the parser's own error stands. A language may add a hint to it.
  NotAStatement, WrongOperands, Unexplained,
};
// clang-format on

// These come of one misunderstanding, so they get one error and one mend however often they occur.
constexpr bool countsOnce(Slip slip) {
  return slip == Slip::Bullet || slip == Slip::MissingLineNumbers || slip == Slip::KeywordAsName ||
         slip == Slip::Frame || slip == Slip::LateDeclaration || slip == Slip::NoTerminators ||
         slip == Slip::TextName;
}

}  // namespace whilec::advice
