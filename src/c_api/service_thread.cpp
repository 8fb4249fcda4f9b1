#include "service_thread.hpp"

#include <pthread.h>

#include <csignal>

namespace brdc::c_api {

bool ServiceThread::try_run(const Job& job) {
  std::unique_lock lock(mutex_);
  if (has_client_ || last_job_ || !begin()) return false;
  has_client_ = true;
  job_ = &job;
  posted_.notify_one();

  // The job uses the caller's stack, so the caller cannot be cancelled while it waits.
  int cancel_state = 0;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  finished_.wait(lock, [&] { return !job_; });
  pthread_setcancelstate(cancel_state, nullptr);

  has_client_ = false;
  return succeeded_;
}

void ServiceThread::stop(void (*last_job)()) {
  std::unique_lock lock(mutex_);
  if (last_job_) return;
  last_job_ = last_job;
  posted_.notify_one();
  lock.unlock();
  // A job may be the one that ends the program: a back end calls exit when it gets no threads.
  if (thread_.joinable() && thread_.get_id() != std::this_thread::get_id()) thread_.join();
}

bool ServiceThread::begin() {
  if (thread_.joinable()) return true;
  // A thread inherits the mask, and passes it on to the threads that it starts.
  sigset_t all, callers;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &callers);
  try {
    thread_ = std::thread([this] { serve(); });
  } catch (const std::exception&) {
    thread_ = {};
  }
  pthread_sigmask(SIG_SETMASK, &callers, nullptr);
  return thread_.joinable();
}

void ServiceThread::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    posted_.wait(lock, [&] { return job_ || last_job_; });
    if (!job_) break;
    lock.unlock();
    const bool succeeded = (*job_)();
    lock.lock();
    succeeded_ = succeeded;
    job_ = nullptr;
    finished_.notify_one();
  }
  lock.unlock();
  last_job_();
}

}  // namespace brdc::c_api
