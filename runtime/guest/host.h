// The system layer of a runtime that lives inside another program: the interpreter, a test or a fuzzer.
#pragma once

#include "../core/system.h"

namespace whilec::runtime {

// Answers the calls of core/system.h.
class Host {
 public:
  virtual ptrdiff_t read(char* bytes, size_t count) = 0;
  virtual ptrdiff_t write(system::Stream stream, const char* bytes, size_t count) = 0;
  virtual bool outputIsTerminal() = 0;
  // Whether standard input or standard error is a terminal too.
  virtual bool sharesTerminal(system::Stream /*stream*/) { return outputIsTerminal(); }
  virtual char* map(size_t size) = 0;
  virtual void unmap(char* block, size_t size) = 0;
  // Must not return.
  virtual void exit(int status) = 0;

 protected:
  ~Host() = default;
};

// Starts the runtime afresh. Its state is global, so it serves one host at a time.
void startWith(Host& host, bool sharedInput = false);

}  // namespace whilec::runtime
