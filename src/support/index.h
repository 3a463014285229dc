// Typed 32-bit indices, and the vectors that they index. These link all of the compiler's data.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace whilec {

// An index that fits only the tables made for its Tag. By default it refers to nothing.
template <typename Tag>
struct Index {
  static constexpr uint32_t kNone = UINT32_MAX;
  uint32_t number = kNone;

  constexpr Index() = default;
  constexpr explicit Index(uint32_t position) : number(position) {}
  constexpr explicit operator bool() const { return number != kNone; }
  constexpr auto operator<=>(const Index&) const = default;
};

// The indices from `first` up to, but without, `last`.
template <typename Key>
struct IndexRange {
  struct Iterator {
    Key key;
    Key operator*() const { return key; }
    void operator++() { ++key.number; }
    bool operator==(const Iterator&) const = default;
  };
  Key first;
  Key last;
  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
};

template <typename Key, typename Item>
class Table {
 public:
  Table() = default;
  explicit Table(uint32_t count, const Item& item = Item()) : items_(count, item) {}

  Key add(const Item& item) {
    items_.push_back(item);
    return Key(size() - 1);
  }
  decltype(auto) operator[](Key key) { return items_[key.number]; }
  decltype(auto) operator[](Key key) const { return items_[key.number]; }

  uint32_t size() const { return static_cast<uint32_t>(items_.size()); }
  bool empty() const { return items_.empty(); }
  void reserve(size_t count) { items_.reserve(count); }
  void resize(uint32_t count, const Item& item = Item()) { items_.resize(count, item); }

  // The keys that exist now; items added during the loop are not visited.
  IndexRange<Key> keys() const { return {Key(0), Key(size())}; }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<Item> items_;
};

}  // namespace whilec
