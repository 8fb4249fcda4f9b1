#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace brdc::c_api {

/// A thread that does one job at a time for callers who wait. It begins with the first job, and takes no signals.
class ServiceThread {
 public:
  /// Tells whether it succeeded.
  using Job = std::function<bool()>;

  /// Whether the job ran and succeeded. It does not run if the thread is busy, is stopped or cannot be created.
  /// The job must not throw.
  bool try_run(const Job& job);

  /// Lets the current job finish, runs `last_job` if the thread ever began, and ends the thread for good.
  void stop(void (*last_job)());

 private:
  bool begin();
  void serve();

  std::mutex mutex_;
  std::condition_variable posted_, finished_;
  std::thread thread_;
  const Job* job_ = nullptr;
  void (*last_job_)() = nullptr;
  bool has_client_ = false;
  bool succeeded_ = false;
};

}  // namespace brdc::c_api
