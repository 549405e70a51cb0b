#include "support/allocations.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>
#include <new>

namespace modcomb::test {
namespace {

struct Account {
  struct Block {
    void* address = nullptr;
    std::size_t bytes = 0;
  };

  std::size_t failing = 0, count = 0, largest = 0, held = 0, peak = 0;
  std::array<Block, 256> blocks{};

  auto find(void* address) { return std::ranges::find(blocks, address, &Block::address); }
};

std::mutex mutex;
Account account;
/// Changes only while no other thread runs.
bool watching = false;

void* allocate(std::size_t bytes, std::align_val_t alignment = std::align_val_t{16}) noexcept {
  void* block = nullptr;
  if (posix_memalign(&block, std::max(sizeof block, static_cast<std::size_t>(alignment)), bytes) != 0) return nullptr;
  if (!watching || bytes < Allocations::large) return block;
  const std::lock_guard lock(mutex);
  if (++account.count == account.failing) {
    std::free(block);
    return nullptr;
  }
  account.largest = std::max(account.largest, bytes);
  account.peak = std::max(account.peak, account.held += bytes);
  // A block that finds no slot counts as held for good.
  if (const auto slot = account.find(nullptr); slot != account.blocks.end()) *slot = {block, bytes};
  return block;
}

void release(void* block) noexcept {
  if (watching) {
    const std::lock_guard lock(mutex);
    if (const auto slot = account.find(block); slot != account.blocks.end()) {
      account.held -= slot->bytes;
      *slot = {};
    }
  }
  std::free(block);
}

void* or_throw(void* block) { return block ? block : throw std::bad_alloc(); }

}  // namespace

Allocations::Allocations(std::size_t failing) { account = {failing}, watching = true; }
Allocations::~Allocations() { watching = false; }
std::size_t Allocations::count() const { return account.count; }
std::size_t Allocations::largest() const { return account.largest; }
std::size_t Allocations::peak() const { return account.peak; }

}  // namespace modcomb::test

using modcomb::test::allocate, modcomb::test::or_throw, modcomb::test::release;

// The nothrow forms too, since AddressSanitizer's do not call the others.
void* operator new(std::size_t bytes) { return or_throw(allocate(bytes)); }
void* operator new(std::size_t bytes, std::align_val_t unit) { return or_throw(allocate(bytes, unit)); }
void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept { return allocate(bytes); }
void* operator new(std::size_t bytes, std::align_val_t unit, const std::nothrow_t&) noexcept {
  return allocate(bytes, unit);
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }
void operator delete(void* block, std::align_val_t) noexcept { release(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { release(block); }
