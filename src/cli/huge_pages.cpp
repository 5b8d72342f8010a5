// Asks Linux for huge pages behind large arrays. On graphs of millions of vertices, page faults and TLB
// misses otherwise take a third of the time. A library must not replace operator new, so only the program
// does.
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(MADV_HUGEPAGE) && !defined(CLIQUIFY_SANITIZE)

void* operator new(std::size_t size) {
  constexpr std::size_t kHugePage = 2 << 20;
  constexpr std::uintptr_t kPage = 4096;
  auto* block = static_cast<char*>(std::malloc(size == 0 ? 1 : size));
  if (block == nullptr) throw std::bad_alloc();
  if (size >= 2 * kHugePage)
    madvise(block - reinterpret_cast<std::uintptr_t>(block) % kPage, size, MADV_HUGEPAGE);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
