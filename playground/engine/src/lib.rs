//! The library as a WebAssembly module. A request comes in as JSON, and events go out as JSON.
//!
//! One export and four imports are all that crosses the border, so there are no generated bindings,
//! whose tool takes longer to build than the engine. `page/worker/` is the other side.

use std::time::Duration;

use aut::browser::Browser;

#[path = "../../../src/heap/mod.rs"]
mod heap;

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    fn read_request(buffer: *mut u8, length: usize);
    fn read_file(number: usize, buffer: *mut u8, length: usize);
    fn send(event: *const u8, length: usize);
}

const BROWSER: Browser = Browser {
    clock: || Duration::from_secs_f64(milliseconds() / 1e3),
    heap_in_use: heap::in_use,
    // SAFETY: the page writes `length` bytes, and keeps no pointer.
    read_file: |number, buffer| unsafe { read_file(number, buffer.as_mut_ptr(), buffer.len()) },
    // SAFETY: the page reads `length` bytes, and keeps no pointer.
    send: |event| unsafe { send(event.as_ptr(), event.len()) },
};

/// Answers the request of `length` bytes that the page holds ready.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn answer(length: usize) {
    std::panic::set_hook(Box::new(|panic| BROWSER.report_panic(&panic.to_string())));
    let mut request = vec![0; length];
    // SAFETY: the page writes `length` bytes, and keeps no pointer.
    unsafe { read_request(request.as_mut_ptr(), length) };
    BROWSER.answer(&request);
}
