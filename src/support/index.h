// Typed 32-bit indices, and the vectors that they index. These link all of the compiler's data.
#pragma once

#include <compare>
#include <cstdint>
#include <type_traits>
#include <utility>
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

// Like push_back, but the item's fields go straight to their place. For push_back, g++ writes them to the
// stack and reads them back in wider pieces, which stalls the processor.
template <typename Item>
[[gnu::always_inline]] inline Item& append(std::vector<Item>& items, std::type_identity_t<Item> item) {
  return items.emplace_back() = std::move(item);
}

template <typename Key, typename Item>
class Table {
 public:
  Table() = default;
  explicit Table(uint32_t count) : items_(count) {}
  Table(uint32_t count, const Item& item) : items_(count, item) {}

  [[gnu::always_inline]] Key add(Item item) {
    if constexpr (std::is_class_v<Item> && std::is_trivially_copyable_v<Item>) {
      append(items_, item);
    } else {
      items_.push_back(std::move(item));
    }
    return Key(size() - 1);
  }
  decltype(auto) operator[](Key key) { return items_[key.number]; }
  decltype(auto) operator[](Key key) const { return items_[key.number]; }

  uint32_t size() const { return static_cast<uint32_t>(items_.size()); }
  bool empty() const { return items_.empty(); }
  void reserve(size_t count) { items_.reserve(count); }
  void resize(uint32_t count) { items_.resize(count); }
  void resize(uint32_t count, const Item& item) { items_.resize(count, item); }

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
