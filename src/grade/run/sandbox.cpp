#include "grade/run/sandbox.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <span>

#include "support/files.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

namespace fs = std::filesystem;

constexpr Message<> kNoBubblewrap =
    defineMessage("no-sandbox", "--sandbox needs the program bwrap; install the package bubblewrap");
constexpr Message<1> kSandboxRefused = defineMessage(
    "no-sandbox",
    "bubblewrap cannot make a sandbox here, so nothing was run. It says: {message}\n"
    "It needs user namespaces, which most containers forbid. Ubuntu 24.04 and later allow them only "
    "to a program with an AppArmor profile, or after 'sudo sysctl "
    "kernel.apparmor_restrict_unprivileged_userns=0'.");

constexpr trial::Allowance kForProbe{trial::Seconds(60), SIZE_MAX};
constexpr const char* kSystemFolders[]{"/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32"};
// Without these parts of /etc, programs such as awk and java are not found, or do not start.
constexpr std::string_view kSystemSettings[]{"alternatives", "ld.so.cache", "java", "mono", "dotnet"};
constexpr const char* kKeptVariables[]{"ASAN_OPTIONS", "UBSAN_OPTIONS", "MSAN_OPTIONS"};

std::string wholePath(const fs::path& path) {
  std::string whole = (fs::current_path() / path).lexically_normal();
  if (whole.size() > 1 && whole.ends_with('/')) whole.pop_back();
  return whole;
}

bool isWithin(const std::string& path, const std::string& folder) {
  return folder == "/" || (path + '/').starts_with(folder + '/');
}

// The sandbox has these anyway.
bool isProvided(const std::string& path) {
  return path == "/tmp" || isWithin(path, "/dev") || isWithin(path, "/proc") ||
         std::ranges::any_of(kSystemFolders, [&](const char* folder) { return isWithin(path, folder); });
}

bool holdsHome(const std::string& folder) {
  const char* home = std::getenv("HOME");
  return isWithin(wholePath(home != nullptr ? home : "/home"), folder);
}

// A path may be a whole word, or stand in a script for `sh -c`, after an option's '=', or in a list.
Texts possiblePaths(const trial::Command& command) {
  Texts paths{trial::findProgram(command.front())};
  paths.insert(paths.end(), command.begin() + 1, command.end());
  constexpr std::string_view kSeparators = " \t\n\"'=:;&|<>()";
  for (const std::string& word : std::span(command).subspan(1)) {
    for (size_t start = 0, end = 0;
         (start = word.find_first_not_of(kSeparators, end)) != std::string::npos;) {
      end = word.find_first_of(kSeparators, start);
      paths.push_back(word.substr(start, end - start));
    }
  }
  return paths;
}

}  // namespace

FileAccess accessOfCompiler(const trial::Command& command, const std::string& folder) {
  const std::string base = wholePath(folder);
  FileAccess access{folder};
  bool namesFileHere = false;
  for (const std::string& word : possiblePaths(command)) {
    const std::string path = wholePath(fs::path(base) / word);
    std::error_code unreadable;
    if (word.empty() || !fs::exists(path, unreadable) || isProvided(path) || holdsHome(path)) continue;
    namesFileHere |= !word.starts_with('/') && isWithin(path, base);
    // A submission's file could be a link to anything, so it is shown only as a part of its folder.
    if (folder.empty() || !isWithin(path, base)) access.readable.push_back(path);
  }
  const bool isOwn = namesFileHere || access.readable.empty();
  if (!folder.empty() || (isOwn && !holdsHome(base) && !isProvided(base))) {
    std::erase_if(access.readable, [&](const std::string& path) { return isWithin(path, base); });
    access.readable.insert(access.readable.begin(), base);
  }
  return access;
}

Sandbox::Sandbox(const Options& options)
    : start_{"bwrap",  "--unshare-all", "--cap-drop", "ALL",  "--new-session", "--die-with-parent",
             "--proc", "/proc",         "--dev",      "/dev", "--remount-ro",  "/dev"} {
  // Bubblewrap's own environment can be read from inside, so it starts with the clean one.
  Texts& environment =
      context_.environment.emplace(Texts{"PATH=/usr/local/bin:/usr/bin:/bin", "HOME=/tmp", "LANG=C.UTF-8"});
  for (const char* name : kKeptVariables) {
    if (const char* value = std::getenv(name)) environment.push_back(fmt::format("{}={}", name, value));
  }

  const trial::Observed help = trial::supervise({"bwrap", "--help"}, "", kForProbe);
  if (help.startError != 0) throw Failure(kNoBubblewrap);
  if (help.output.find("--size") != std::string::npos)
    start_.insert(start_.end(), {"--size", std::to_string(options.memory << 20U)});
  start_.insert(start_.end(), {"--tmpfs", "/tmp"});

  for (const char* folder : kSystemFolders) {
    if (fs::is_symlink(folder)) {
      start_.insert(start_.end(), {"--symlink", fs::read_symlink(folder).string(), folder});
    } else {
      start_.insert(start_.end(), {"--ro-bind-try", folder, folder});
    }
  }
  for (const auto& entry : fs::directory_iterator("/etc")) {
    const std::string path = entry.path();
    const std::string name = entry.path().filename();
    if (std::ranges::any_of(kSystemSettings, [&](std::string_view stem) { return name.starts_with(stem); }))
      start_.insert(start_.end(), {"--ro-bind-try", path, path});
  }
  for (const std::string& folder : {options.tests, options.save}) {
    if (!folder.empty()) hidden_.push_back(wholePath(folder));
  }

  const trial::Observed probe = run({"/bin/sh", "-c", ":"}, {}, "", kForProbe);
  if (probe.status != 0)
    throw Failure(kSandboxRefused(printable(probe.errors.substr(0, probe.errors.find('\n')))));
}

trial::Observed Sandbox::run(trial::Command command, const FileAccess& access, std::string_view input,
                             const trial::Allowance& allowance) const {
  command.front() = trial::findProgram(command.front());
  if (command.front().empty()) return {.startError = ENOENT};
  const std::string folder = wholePath(access.folder);
  trial::Command whole = start_;
  whole.insert(whole.end(), {"--dir", folder, "--chdir", folder});
  for (const std::string& path : access.readable) {
    whole.insert(whole.end(), {"--ro-bind", path, path});
    for (const std::string& hidden : hidden_) {
      if (hidden != path && isWithin(hidden, path))
        whole.insert(whole.end(), {"--tmpfs", hidden, "--remount-ro", hidden});
    }
  }
  for (const std::string& path : access.writable) whole.insert(whole.end(), {"--bind", path, path});
  whole.insert(whole.end(), {"--remount-ro", "/", "--"});
  whole.insert(whole.end(), command.begin(), command.end());
  trial::Observed observed = trial::supervise(whole, input, allowance, context_);
  observed.leftChildren = false;  // They end with the sandbox.
  return observed;
}

}  // namespace whilec::grade
