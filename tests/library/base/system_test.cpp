#include "modcomb/detail/base/system.hpp"

#include <pthread.h>

#include <filesystem>

#include "modcomb/detail/base/threads/threads.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

#ifdef __linux__

/// A folder that stands for /, with the kernel's files in it.
class MockSystem {
 public:
  MockSystem(std::initializer_list<std::pair<const char*, const char*>> files) {
    if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("no temporary folder");
    for (const auto& [name, text] : files) {
      const std::filesystem::path path = std::filesystem::path(root_) / name;
      std::filesystem::create_directories(path.parent_path());
      std::ofstream(path) << text;
    }
  }
  ~MockSystem() { std::filesystem::remove_all(root_); }

  const char* root() const { return root_.c_str(); }

 private:
  std::string root_ = testing::TempDir() + "modcomb-XXXXXX";
};

TEST(System, TheTightestGroupOfVersion2CountsLessItsCachedFiles) {
  const MockSystem system{{"proc/self/cgroup", "0::/outer/inner\n"},
                          {"proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 8000 kB\nSwapFree: 0 kB\n"},
                          {"sys/fs/cgroup/outer/inner/memory.max", "max\n"},
                          {"sys/fs/cgroup/outer/inner/cpu.max", "max 100000\n"},
                          {"sys/fs/cgroup/outer/memory.max", "1000000\n"},
                          {"sys/fs/cgroup/outer/memory.current", "700000\n"},
                          {"sys/fs/cgroup/outer/memory.stat", "anon 5\ninactive_file 200000\nactive_file 30000\n"},
                          {"sys/fs/cgroup/outer/cpu.max", "75000 50000\n"}};
  EXPECT_EQ(detail::memory_room(system.root()).bytes, 530000);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "control group", detail::memory_room(system.root()).cause);
  EXPECT_EQ(detail::cgroup_cores(system.root()), 1.5);
}

TEST(System, AContainerOfVersion1FindsItsGroupAtTheTopOfTheMount) {
  const MockSystem system{{"proc/self/cgroup", "5:memory:/docker/a\n4:cpu,cpuacct:/docker/a\n0::/\n"},
                          {"sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n"},
                          {"sys/fs/cgroup/memory/memory.usage_in_bytes", "2000\n"},
                          {"sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 500\n"},
                          {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "30000\n"},
                          {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "10000\n"}};
  EXPECT_EQ(detail::memory_room(system.root()).bytes, 3500);
  EXPECT_EQ(detail::cgroup_cores(system.root()), 3);
}

TEST(System, TheKernelsReclaimableCachesLeaveRoom) {
  const MockSystem version_2{
      {"proc/self/cgroup", "0::/\n"},
      {"sys/fs/cgroup/memory.max", "1000000\n"},
      {"sys/fs/cgroup/memory.current", "999000\n"},
      {"sys/fs/cgroup/memory.stat",
       "anon 8000\nactive_file 500\nslab_reclaimable 990000\nslab_unreclaimable 500\nslab 990500\n"}};
  EXPECT_EQ(detail::memory_room(version_2.root()).bytes, 991500);
  const MockSystem version_1{{"proc/self/cgroup", "5:memory:/\n"},
                             {"sys/fs/cgroup/memory/memory.limit_in_bytes", "1000000\n"},
                             {"sys/fs/cgroup/memory/memory.usage_in_bytes", "999000\n"},
                             {"sys/fs/cgroup/memory/memory.kmem.usage_in_bytes", "991000\n"}};
  EXPECT_EQ(detail::memory_room(version_1.root()).bytes, 992000);
}

TEST(System, TheLesserOfMemoryHighAndMemoryMaxIsTheLimit) {
  const auto room = [](const char* high, const char* max) {
    const MockSystem system{{"proc/self/cgroup", "0::/a\n"},
                            {"sys/fs/cgroup/a/memory.high", high},
                            {"sys/fs/cgroup/a/memory.max", max},
                            {"sys/fs/cgroup/a/memory.current", "1000\n"}};
    return detail::memory_room(system.root()).bytes;
  };
  EXPECT_EQ(room("5000\n", "max\n"), 4000);
  EXPECT_EQ(room("5000\n", "9000\n"), 4000);
  EXPECT_EQ(room("9000\n", "3000\n"), 2000);
  EXPECT_EQ(room("max\n", "3000\n"), 2000);
}

TEST(System, AControllerIsFoundInAnyOrderAndCompany) {
  const auto cores = [](const std::string& controllers, const std::string& mount) {
    const std::string groups = "9:cpuset:/b\n4:" + controllers + ":/a:1\n1:name=systemd:/b\n";
    const std::string quota = "sys/fs/cgroup/" + mount + "/a:1/cpu.cfs_quota_us";
    const MockSystem system{{"proc/self/cgroup", groups.c_str()},
                            {quota.c_str(), "300000\n"},
                            {"sys/fs/cgroup/cpu/b/cpu.cfs_quota_us", "100000\n"}};
    return detail::cgroup_cores(system.root());
  };
  for (const char* controllers : {"cpu", "cpu,cpuacct", "cpuacct,cpu", "cpuset,cpu,cpuacct,memory"}) {
    EXPECT_EQ(cores(controllers, "cpu"), 3) << controllers;
    EXPECT_EQ(cores(controllers, controllers), 3) << controllers;
  }
  EXPECT_EQ(cores("cpuacct", "cpu"), detail::unlimited);
  const MockSystem system{{"proc/self/cgroup", "4:hugetlb,memory,pids:/a"},
                          {"sys/fs/cgroup/hugetlb,memory,pids/a/memory.limit_in_bytes", "5000\n"}};
  EXPECT_EQ(detail::memory_room(system.root()).bytes, 5000);
}

TEST(System, WithNoGroupLimitsTheMachineDecides) {
  const MockSystem system{{"proc/self/cgroup", "5:memory:/\n4:cpu:/\n"},
                          {"proc/meminfo", "MemAvailable:    8000 kB\nSwapFree:    2000 kB\n"},
                          {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                          {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"}};
  EXPECT_EQ(detail::memory_room(system.root()).bytes, 10000 * 1024);
  EXPECT_EQ(detail::cgroup_cores(system.root()), detail::unlimited);
}

TEST(System, AllCoresAreThoseOfTheThreadsAffinity) {
  cpu_set_t before;
  ASSERT_EQ(sched_getaffinity(0, sizeof before, &before), 0);
  cpu_set_t one{};
  CPU_SET(static_cast<unsigned>(sched_getcpu()), &one);
  ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
  EXPECT_EQ(detail::usable_cores(), 1U);
  ASSERT_EQ(sched_setaffinity(0, sizeof before, &before), 0);
}

#ifdef __GLIBC__
TEST(System, OnlyHelpersThatAskForItStayOffTheCallersCore) {
  const unsigned all = detail::allowed_cores();
  if (all < 2) GTEST_SKIP() << "needs two cores";
  unsigned seen = 0;
  const auto look = [](void* cores) -> void* {
    *static_cast<unsigned*>(cores) = detail::allowed_cores();
    return nullptr;
  };
  detail::Thread background;
  ASSERT_TRUE(background.start(look, &seen));
  background.join();
  EXPECT_EQ(seen, all);
  const auto help = [&] { look(&seen); };
  ASSERT_EQ(detail::Helpers(1, help, 0, detail::Cores::others).size(), 1U);
  EXPECT_EQ(seen, all - 1);
  ASSERT_EQ(detail::Helpers(1, help).size(), 1U);
  EXPECT_EQ(seen, all);
}
#endif

#endif

// Sanitizers and unoptimised code take several times the stack.
#ifdef NDEBUG
TEST(System, TheWordLibraryFitsTheStackOfAThreadUnderMusl) {
  const auto work = [](void* agreed) -> void* {
    const Words ns(600, 200000);
    const Words ks(600, 70000);
    for (const u64 m : {ntt_prime, mersenne, u64{100003}, u64{720720}, three_to_40, u64{4294967311} * 30011}) {
      for (const Function function : batch_functions) {
        const u64 expected = single(Engine(m), function, ns[0], ks[0], 3);
        *static_cast<int*>(agreed) += answers(Engine(m), function, ns, ks, 3)[599] == expected;
      }
      *static_cast<int*>(agreed) += row(50000, m)[20000] == binom(50000, 20000, m);
    }
    const Words huge(600, u64{1} << 40);
    const Engine digits(4294967311, {.method = Method::sparse});
    *static_cast<int*>(agreed) += answers(digits, Function::binom, huge, ks)[0] == digits.binom(huge[0], ks[0]);
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_t thread;
  int agreed = 0;
  ASSERT_EQ(pthread_attr_init(&attributes), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, 128 << 10), 0);
  ASSERT_EQ(pthread_create(&thread, &attributes, work, &agreed), 0);
  pthread_join(thread, nullptr);
  EXPECT_EQ(agreed, 6 * 9 + 6 + 1);
}
#endif

}  // namespace
}  // namespace modcomb::test
