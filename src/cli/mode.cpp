#include "cli/mode.h"

#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "cli/reporter.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<1> kFormOfMode = defineMessage("form-of-mode", "the form of this mode is: whilec {form}");
constexpr Message<> kOutOfMemory = defineMessage("out-of-memory", "out of memory");
constexpr Message<1> kInternalFault =
    defineMessage("internal-fault", "this is a fault in whilec, not in your program: {fault}");

}  // namespace

Text formOf(const Synopsis& usage) { return kFormOfMode(fmt::format("{} {}", usage.name, usage.operands)); }

Status attempt(const Arguments& arguments, const std::string& file, const std::function<Status()>& action) {
  const Reporter reporter(arguments);
  try {
    return action();
  } catch (const Failure& failure) {
    reporter.complain(file, failure.text(), isRegularFile(file) ? std::nullopt : arguments.noteOnInput);
  } catch (const std::bad_alloc&) {
    reporter.complain(file, kOutOfMemory);
  } catch (const std::runtime_error& error) {
    reporter.complain(file, Text::verbatim(error.what()));
  } catch (const std::exception& fault) {
    reporter.complain(file, kInternalFault(fault.what()));
    return Status::InternalError;
  }
  return Status::Failure;
}

Status forEachFile(const Arguments& arguments, const std::function<Status(const std::string&)>& action) {
  Status status = Status::Success;
  for (const std::string& file : arguments.files)
    status = std::max(status, attempt(arguments, file, [&] { return action(file); }));
  return status;
}

}  // namespace whilec::cli
