#include "simulation.h"

#include <algorithm>
#include <cerrno>
#include <map>
#include <memory>

#include "../core/output.h"
#include "../guest/host.h"

namespace whilec::runtime {
namespace {

struct Exit {
  int status;
};

// What a program allocated lasts until the next one starts.
std::map<char*, std::unique_ptr<char[]>> mappings;

class SimulatedHost final : public Host {
 public:
  explicit SimulatedHost(Simulation& simulation) : world_(simulation) {}

  ptrdiff_t read(char* bytes, size_t count) override {
    count = world_.input.copy(bytes, std::min(count, world_.largestTransfer), world_.inputTaken);
    world_.inputTaken += count;
    return static_cast<ptrdiff_t>(count);
  }

  ptrdiff_t write(system::Stream stream, const char* bytes, size_t count) override {
    const bool isOutput = stream == system::Stream::Output;
    count = std::min(count, world_.largestTransfer);
    if (isOutput) count = std::min(count, world_.outputLimit - world_.output.size());
    (isOutput ? world_.output : world_.errors).append(bytes, count);
    return count == 0 ? -ENOSPC : static_cast<ptrdiff_t>(count);
  }

  bool outputIsTerminal() override { return world_.terminal; }

  char* map(size_t size) override {
    if (size > world_.memoryLimit - world_.memoryMapped) return nullptr;
    world_.memoryMapped += size;
    std::unique_ptr<char[]> block(new char[size]);
    char* start = block.get();
    mappings[start] = std::move(block);
    return start;
  }

  void unmap(char* block, size_t size) override {
    world_.memoryMapped -= size;
    mappings.erase(block);
  }

  void exit(int status) override { throw Exit{status}; }

 private:
  Simulation& world_;
};

}  // namespace

int Simulation::run(const std::function<void()>& program) {
  SimulatedHost host(*this);
  mappings.clear();
  memoryMapped = 0;
  try {
    startWith(host, sharedInput);
    program();
    output::flush();
  } catch (const Exit& exit) {
    return exit.status;
  }
  return 0;
}

}  // namespace whilec::runtime
