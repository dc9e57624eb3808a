// What happens on Ctrl-C, SIGTERM and SIGHUP: clean up, say so, and die of that signal.
#pragma once

#include <functional>
#include <list>
#include <mutex>

namespace splineref::reports {

// Call once, first. A closed pipe and a file size limit become errors of the write that meets
// them. No signal is blocked or ignored, so child processes start with the usual behaviour.
void watch_signals();

// While this lives, an interrupt runs `clean_up` before the program ends: the latest first, on a
// thread of its own, while other threads still run. It must be quick and must not throw.
class OnInterrupt {
 public:
  explicit OnInterrupt(std::function<void()> clean_up);
  ~OnInterrupt();
  OnInterrupt(const OnInterrupt&) = delete;
  OnInterrupt& operator=(const OnInterrupt&) = delete;

 private:
  std::list<std::function<void()>>::iterator entry_;
};

// An interrupt waits for the release of this lock: for steps that must not be parted.
[[nodiscard]] std::unique_lock<std::recursive_mutex> hold_interrupts();

// Does not return if an interrupt has come, so that its side effects are not reported as errors.
void yield_to_interrupt();

}  // namespace splineref::reports
