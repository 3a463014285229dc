#include "lsp/gap_buffer.h"

#include "lsp/positions.h"

namespace whilec::lsp {

void GapBuffer::replace(TextRange range, std::string_view text) {
  seek(range.end);
  const size_t kept = after_.size();
  seek(range.start);
  after_.resize(kept);
  for (const char byte : text) push(byte);
}

// Goes to the start of the line, and then along it.
void GapBuffer::seek(Position position) {
  while (line_ >= position.line && !before_.empty()) stepBack();
  while (line_ < position.line && !after_.empty()) stepForward();
  if (before_.ends_with('\r') && after_.ends_with('\n')) stepForward();
  for (uint32_t units = 0; !after_.empty() && after_.back() != '\n' && after_.back() != '\r'; stepForward()) {
    units += utf16Units(after_.back());
    if (units > position.character) break;
  }
}

void GapBuffer::stepForward() {
  push(after_.back());
  after_.pop_back();
}

void GapBuffer::stepBack() {
  after_.push_back(before_.back());
  before_.pop_back();
  if (endsLine(after_.back())) --line_;
}

// A CR LF is counted at its CR.
bool GapBuffer::endsLine(char next) const {
  return next == '\r' || (next == '\n' && !before_.ends_with('\r'));
}

void GapBuffer::push(char byte) {
  if (endsLine(byte)) ++line_;
  before_.push_back(byte);
}

}  // namespace whilec::lsp
