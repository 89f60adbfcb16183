// The library as a guest: in a host that forks, takes signals, and runs short of threads or memory.
// Each test runs in a process of its own. It needs Linux.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <splitfield.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "check.h"

enum { HANG_SECONDS = 120, DEGREE = 1500, ENDLESS_DEGREE = 400000, PRIME = 1000003 };

static atomic_int started, ended, allowed = 1000;

struct task {
  void *(*body)(void *), *argument;
};

static void *counting_its_end(void *given) {
  struct task task = *(struct task *)given;
  free(given);
  void *result = task.body(task.argument);
  ended++;
  return result;
}

// Stands before the C library's function, to count threads and to refuse some.
int pthread_create(pthread_t *thread, const pthread_attr_t *settings, void *(*body)(void *), void *argument) {
  if (started >= allowed) return EAGAIN;
  started++;
  struct task *task = malloc(sizeof *task);
  *task = (struct task){body, argument};
  __typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
  return create(thread, settings, counting_its_end, task);
}

static splitfield_field *field;
static splitfield_context *context;

static void use_threads(size_t threads) { CHECK(!splitfield_context_new(threads, 0, 0, &context)); }

// x^n - 1 has one factor for each orbit of multiplication by p modulo n.
static void factor_cyclic(const splitfield_field *over, uint64_t p, size_t n) {
  uint64_t *f = calloc(n + 1, sizeof *f);
  size_t orbits = 0;
  for (size_t i = 0; i < n; i++) {
    size_t j = i * p % n;
    while (j > i) j = j * p % n;
    orbits += j == i;
  }
  f[0] = p - 1, f[n] = 1;
  splitfield_factors found;
  CHECK(!splitfield_factorize(over, context, f, n + 1, &found) && found.count == orbits);
  splitfield_factors_free(&found), free(f);
}

static void long_call(void) { factor_cyclic(field, PRIME, 2 * DEGREE + 1); }

static void in_a_child(void (*test)(void)) {
  int status;
  pid_t child = fork();
  if (!child) alarm(HANG_SECONDS), test(), _exit(0);
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void brief_calls_start_no_thread(void) {
  factor_cyclic(field, PRIME, 8), factor_cyclic(field, PRIME, 40);
  use_threads(4);
  factor_cyclic(field, PRIME, 8), factor_cyclic(field, PRIME, 40);
  CHECK(started == 0);
  long_call(), long_call();
  CHECK(started == 4);
}

static void one_thread_is_the_callers(void) {
  splitfield_field *extension;
  use_threads(1);
  long_call();
  CHECK(!splitfield_field_with_order_with(context, "1000003^300", &extension) && started == 0);
}

static void compute_and_free(void) {
  long_call();
  splitfield_context_free(context);
}

static void free_unused(void) { splitfield_context_free(context); }

static void compute_on_two_new_threads(void) {
  started = 0;
  long_call();
  CHECK(started == 2);
}

static void a_child_inherits_any_context(void) {
  for (size_t threads = 0; threads <= 2; threads++) {
    if (threads) use_threads(threads);
    long_call();
    in_a_child(compute_and_free), in_a_child(free_unused);
  }
  in_a_child(compute_on_two_new_threads);
}

// Each new field fills tables of its own, and those of the process.
static void *compute_in_new_fields(void *unused) {
  const uint64_t primes[] = {3, 7681, 12289, 40961, 65537, 786433, PRIME, 998244353};
  for (size_t i = 0;; i++) {
    splitfield_field *fresh;
    CHECK(!splitfield_field_new(primes[i % 8], &fresh));
    factor_cyclic(fresh, primes[i % 8], 13), factor_cyclic(fresh, primes[i % 8], 1001 + 3 * (i % 500));
    splitfield_field_free(fresh), long_call();
  }
  return unused;
}

static void a_fork_may_come_during_a_call(void) {
  pthread_t busy;
  use_threads(2);
  CHECK(!pthread_create(&busy, NULL, compute_in_new_fields, NULL));
  for (int i = 0; i < 25; i++) in_a_child(compute_and_free);
}

static void *factor_without_end(void *unused) {
  static uint64_t dense[ENDLESS_DEGREE + 1];
  splitfield_factors found;
  for (uint64_t i = 0; i <= ENDLESS_DEGREE; i++) dense[i] = i * i * i / 11 % 1009 + 1;
  CHECK(splitfield_factorize(field, context, dense, ENDLESS_DEGREE + 1, &found) == SPLITFIELD_CANCELLED);
  return unused;
}

static void callers_do_not_wait_for_each_other(void) {
  pthread_t busy[2];
  use_threads(2);
  for (int i = 0; i < 2; i++) CHECK(!pthread_create(&busy[i], NULL, factor_without_end, NULL));
  while (started < 4) usleep(1000);
  for (int i = 0; i < 3; i++) long_call();
  in_a_child(compute_on_two_new_threads);
  CHECK(!splitfield_context_cancel(context));
  for (int i = 0; i < 2; i++) CHECK(!pthread_join(busy[i], NULL));
}

// A thread that took this signal would end the process.
static void workers_take_no_signals(void) {
  sigset_t user, mask;
  use_threads(2);
  long_call();
  sigemptyset(&user), sigaddset(&user, SIGUSR1);
  CHECK(started == 2 && !pthread_sigmask(SIG_BLOCK, &user, &mask) && !sigismember(&mask, SIGUSR1));
  CHECK(!kill(getpid(), SIGUSR1));
  long_call();
  CHECK(!sigpending(&mask) && sigismember(&mask, SIGUSR1));
}

static void a_refused_thread_costs_only_parallelism(void) {
  allowed = 0;
  long_call();
  use_threads(3);
  for (int granted = 0; granted <= 3; granted++) {
    started = 0;
    allowed = granted;
    long_call();
    CHECK(started == granted);
  }
}

static void a_resource_limit_caps_the_budget(void) {
  const size_t len = 8 << 20;
  uint64_t *ones = malloc(len * sizeof *ones);
  splitfield_poly product;
  for (size_t i = 0; i < len; i++) ones[i] = 1;
  CHECK(!setrlimit(RLIMIT_AS, &(struct rlimit){400 << 20, 400 << 20}));
  CHECK(splitfield_mul(field, NULL, ones, len, ones, len, &product) == SPLITFIELD_MEMORY);
  CHECK(strstr(splitfield_last_error(), "the budget is") && !product.coeffs);
  CHECK(!splitfield_context_new(1, UINT64_MAX, 0, &context));
  CHECK(splitfield_mul(field, context, ones, len, ones, len, &product) == SPLITFIELD_MEMORY);
  CHECK(!splitfield_mul(field, NULL, ones, 9999, ones, 9999, &product) && product.coeffs[9998] == 9999);
}

static void making_a_field_can_be_cancelled(void) {
  uint64_t mersenne[70], modulus[601] = {3, 1, [600] = 1};
  splitfield_field *made;
  memset(mersenne, 0xff, sizeof mersenne), mersenne[69] = (1 << 4423 % 64) - 1;
  use_threads(1);
  CHECK(!splitfield_context_cancel(context));
  CHECK(splitfield_field_new_large_with(context, mersenne, 70, &made) == SPLITFIELD_CANCELLED && !made);
  CHECK(splitfield_field_with_order_with(context, "3^4000", &made) == SPLITFIELD_CANCELLED);
  CHECK(splitfield_field_extension_with(field, context, modulus, 601, &made) == SPLITFIELD_CANCELLED);
}

static void cancel_on_signal(int signal) {
  (void)signal;
  splitfield_context_cancel(context);
}

static void a_signal_handler_cancels(void) {
  timer_t timer;
  use_threads(2);
  signal(SIGUSR1, cancel_on_signal);
  CHECK(!timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1}, &timer));
  for (int i = 0; i < 2; i++) {
    CHECK(!timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 100000000}, NULL));
    factor_without_end(NULL);
    CHECK(!splitfield_context_reset(context));
    long_call();
  }
}

static pthread_t caller;
static int polls;

static bool stop_at_the_fifth(void *unused) {
  CHECK(!unused && pthread_equal(pthread_self(), caller));
  return ++polls == 5;
}

static bool cancel_then_reset(void *unused) {
  if (++polls == 2) CHECK(!splitfield_context_cancel(context) && !splitfield_context_reset(context));
  return unused;
}

static void a_deadline_or_a_poll_stops_a_long_call(void) {
  caller = pthread_self();
  for (size_t threads = 1; threads <= 2; threads++) {
    use_threads(threads);
    CHECK(!splitfield_context_set_deadline(context, 0.05));
    factor_without_end(NULL);
    CHECK(!splitfield_context_set_deadline(context, 1000) && !splitfield_context_set_poll(context, stop_at_the_fifth, NULL));
    polls = 0, factor_without_end(NULL);
    CHECK(polls == 5 && !splitfield_context_set_poll(context, cancel_then_reset, NULL));
    polls = 0, factor_without_end(NULL);
  }
}

static void shut_down(void) { CHECK(!splitfield_shutdown()); }

static void shutdown_ends_the_threads(void) {
  pthread_t busy;
  setenv("RAYON_NUM_THREADS", "3", 1);
  CHECK(!splitfield_shutdown() && started == 0);
  for (int round = 1; round <= 2; round++) {
    long_call();
    CHECK(started == 3 * round && ended == 3 * round - 3);
    in_a_child(shut_down);
    CHECK(!splitfield_shutdown() && ended == started);
  }
  use_threads(2), long_call(), splitfield_context_free(context);
  CHECK(started == 8 && ended == 8);

  use_threads(0);
  CHECK(!pthread_create(&busy, NULL, factor_without_end, NULL));
  while (started < 12) usleep(1000);
  CHECK(splitfield_shutdown() == SPLITFIELD_UNAVAILABLE);
  CHECK(!splitfield_context_cancel(context) && !pthread_join(busy, NULL));
  CHECK(!splitfield_shutdown() && ended == started);
}

#define RUN(test) (puts(#test), fflush(stdout), in_a_child(test))

int main(void) {
  CHECK(!splitfield_field_new(PRIME, &field));
  RUN(brief_calls_start_no_thread);
  RUN(one_thread_is_the_callers);
  RUN(a_child_inherits_any_context);
  RUN(a_fork_may_come_during_a_call);
  RUN(callers_do_not_wait_for_each_other);
  RUN(workers_take_no_signals);
  RUN(a_refused_thread_costs_only_parallelism);
  RUN(a_resource_limit_caps_the_budget);
  RUN(making_a_field_can_be_cancelled);
  RUN(a_signal_handler_cancels);
  RUN(a_deadline_or_a_poll_stops_a_long_call);
  RUN(shutdown_ends_the_threads);
  return 0;
}
