//! Grows the wasm's memory in large steps. Each step costs the engine milliseconds and often a garbage collection,
//! and the usual allocator takes one for every column of a wide table.

use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::memory_size;

const PAGE: usize = 1 << 16;
/// In pages: 32 MB. A step adds a quarter of the memory, once that is more.
const LEAST_STEP: usize = 512;

struct InLargeSteps;

#[global_allocator]
static ALLOCATOR: InLargeSteps = InLargeSteps;

/// If `allocate` had to grow the memory, grows it further. Pages that are never written take no real memory.
#[inline(always)]
fn with_room_to_spare(allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let before = memory_size(0);
    let block = allocate();
    if memory_size(0) > before {
        reserve(LEAST_STEP.max(before / 4));
    }
    block
}

#[cold]
fn reserve(pages: usize) {
    let Ok(layout) = Layout::array::<u8>(pages * PAGE) else { return };
    // SAFETY: the layout is not empty, and the block is freed with it. A failure only means that there is no reserve.
    unsafe {
        let block = std::hint::black_box(System.alloc(layout));
        if !block.is_null() {
            System.dealloc(block, layout);
        }
    }
}

// SAFETY: each call goes to the system's allocator as it is.
unsafe impl GlobalAlloc for InLargeSteps {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        with_room_to_spare(|| unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        with_room_to_spare(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
