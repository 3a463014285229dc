// A growing run of bytes, with the little-endian numbers that ELF and DWARF are made of.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "x86/target.h"

namespace whilec::x86 {

static_assert(std::endian::native == std::endian::little);

class Bytes {
 public:
  explicit Bytes(Target target) : wordBytes_(static_cast<uint32_t>(x86::wordBytes(target))) {}

  void put8(uint64_t value) { data_ += static_cast<char>(value); }
  void put16(uint64_t value) { putNumber(value, 2); }
  void put32(uint64_t value) { putNumber(value, 4); }
  void putWord(uint64_t value) { putNumber(value, wordBytes_); }
  void put(std::string_view bytes) { data_ += bytes; }
  void putName(std::string_view name) { (data_ += name) += '\0'; }
  template <typename Entry>
  void putEntry(const Entry& entry) {
    data_.append(reinterpret_cast<const char*>(&entry), sizeof entry);
  }

  // LEB128: seven bits in each byte, whose top bit says that more follow.
  void putUnsigned(uint64_t value) {
    for (; value >= 0x80; value >>= 7) put8(value | 0x80);
    put8(value);
  }
  void putSigned(int64_t value) {
    for (; value < -0x40 || value >= 0x40; value >>= 7) put8(static_cast<uint64_t>(value) | 0x80);
    put8(static_cast<uint64_t>(value) & 0x7F);
  }

  void padTo(uint32_t alignment) { data_.resize((data_.size() + alignment - 1) / alignment * alignment); }
  void skip(size_t count) { data_.append(count, '\0'); }
  void overwrite(size_t position, uint64_t value, size_t count) {
    std::memcpy(&data_[position], &value, count);
  }
  void overwrite(size_t position, std::string_view bytes) { data_.replace(position, bytes.size(), bytes); }

  // A 32-bit length that counts the bytes from just after itself up to `endLength`.
  uint32_t beginLength() {
    put32(0);
    return size();
  }
  void endLength(uint32_t start) { overwrite(start - 4, size() - start, 4); }

  uint32_t size() const { return static_cast<uint32_t>(data_.size()); }
  uint32_t wordBytes() const { return wordBytes_; }
  void reserve(size_t count) { data_.reserve(count); }
  std::string_view view() const { return data_; }
  std::string take() { return std::move(data_); }

 private:
  void putNumber(uint64_t value, size_t count) { data_.append(reinterpret_cast<const char*>(&value), count); }

  uint32_t wordBytes_;
  std::string data_;
};

}  // namespace whilec::x86
