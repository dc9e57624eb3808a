#include "reports/io/signals.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <thread>
#include <utility>

#include <semaphore.h>
#include <unistd.h>

#include "reports/io/console.hpp"

namespace splineref::reports {
namespace {

struct InterruptState {
  std::recursive_mutex mutex;
  std::list<std::function<void()>> clean_ups;
};

// Never destroyed: the watching thread outlives main.
InterruptState& interrupt_state() {
  static auto* const state = new InterruptState;
  return *state;
}

std::atomic<int> received_signal = 0;
sem_t signal_arrived;

// A handler may do next to nothing, so it only wakes a thread.
void record_signal(int number) {
  const int saved = errno;
  received_signal = number;
  sem_post(&signal_arrived);
  errno = saved;
}

void overlook_signal(int /*number*/) {}

void set_signal_handler(int number, void (*handler)(int)) {
  struct sigaction action{};
  sigaction(number, nullptr, &action);
  if (action.sa_handler == SIG_IGN) {
    return;  // as under nohup
  }
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

[[noreturn]] void await_signal() {
  while (sem_wait(&signal_arrived) != 0) {
  }
  const int number = received_signal;
  const auto held = hold_interrupts();
  for (const auto& clean_up : interrupt_state().clean_ups) {
    clean_up();
  }
  // From here a second signal ends the program at once, should standard error be stuck.
  set_signal_handler(number, SIG_DFL);
  complain("interrupted");
  std::raise(number);
  std::_Exit(128 + number);  // process 1 of a container is immune to its own signals
}

}  // namespace

void watch_signals() {
  sem_init(&signal_arrived, 0, 0);
  std::thread(await_signal).detach();
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    set_signal_handler(number, record_signal);
  }
  for (const int number : {SIGPIPE, SIGXFSZ}) {
    set_signal_handler(number, overlook_signal);
  }
}

OnInterrupt::OnInterrupt(std::function<void()> clean_up) {
  const auto held = hold_interrupts();
  auto& clean_ups = interrupt_state().clean_ups;
  entry_ = clean_ups.insert(clean_ups.begin(), std::move(clean_up));
}

OnInterrupt::~OnInterrupt() {
  const auto held = hold_interrupts();
  interrupt_state().clean_ups.erase(entry_);
}

std::unique_lock<std::recursive_mutex> hold_interrupts() {
  return std::unique_lock(interrupt_state().mutex);
}

void yield_to_interrupt() {
  while (received_signal != 0) {
    pause();
  }
}

}  // namespace splineref::reports
