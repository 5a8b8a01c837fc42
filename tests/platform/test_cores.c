// CPU quotas, from files laid out as the kernel's documentation of control groups gives them.
#include <limits.h>

#include "platform/cores.h"
#include "support/check.h"
#include "support/scratch.h"

static int quota_of(const char *machine) {
    return cores_in_quota(scratch_path(machine));
}

TEST(version_2_is_rounded_up_and_nonsense_is_no_limit) {
    static const struct {
        const char *text;
        int cores;
    } cases[] = {
        {"200000 100000\n", 2}, {"200001 100000\n", 3},    {"1000 100000\n", 1},
        {"150000 50000\n", 3},  {"max 100000\n", INT_MAX}, {"", INT_MAX},
        {"100000\n", INT_MAX},  {"5 0\n", INT_MAX},        {"99999999999999999999 1\n", INT_MAX}};
    scratch_write("two/proc/self/cgroup", "0::/\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scratch_write("two/sys/fs/cgroup/cpu.max", cases[i].text);
        assert_int_equal(quota_of("two"), cases[i].cores);
    }
}

TEST(the_tightest_of_the_groups_above_counts) {
    scratch_write("pod/proc/self/cgroup", "0::/pods/one:a/app\n");
    scratch_write("pod/sys/fs/cgroup/pods/cpu.max", "800000 100000\n");
    scratch_write("pod/sys/fs/cgroup/pods/one:a/cpu.max", "300000 100000\n");
    scratch_write("pod/sys/fs/cgroup/pods/one:a/app/cpu.max", "max 100000\n");
    scratch_write("pod/sys/fs/cgroup/pods/other/cpu.max", "100000 100000\n");
    assert_int_equal(quota_of("pod"), 3);
}

TEST(version_1_follows_the_cpu_controller_alone) {
    scratch_write("one/proc/self/cgroup",
                  "5:cpuset:/x\n4:cpuacct,cpu:/job\n1:name=systemd:/x\n0::/\n");
    scratch_write("one/sys/fs/cgroup/cpu/x/cpu.cfs_quota_us", "1000\n");
    scratch_write("one/sys/fs/cgroup/cpu/x/cpu.cfs_period_us", "100000\n");
    scratch_write("one/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
    scratch_write("one/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
    assert_int_equal(quota_of("one"), INT_MAX);
    scratch_write("one/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "350000\n");
    assert_int_equal(quota_of("one"), 4);
}

TEST(a_container_may_see_its_own_group_as_the_topmost) {
    scratch_write("box/proc/self/cgroup", "3:cpu,cpuacct:/docker/0123abcd\n");
    scratch_write("box/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
    scratch_write("box/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    assert_int_equal(quota_of("box"), 2);
}

TEST(missing_or_garbled_files_are_no_limit) {
    assert_int_equal(quota_of("nothing"), INT_MAX);
    scratch_write("odd/proc/self/cgroup", "\n:\ncpu\n1:cpu\n::\n2:cpu:no-slash");
    assert_int_equal(quota_of("odd"), INT_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_is_rounded_up_and_nonsense_is_no_limit),
        cmocka_unit_test(the_tightest_of_the_groups_above_counts),
        cmocka_unit_test(version_1_follows_the_cpu_controller_alone),
        cmocka_unit_test(a_container_may_see_its_own_group_as_the_topmost),
        cmocka_unit_test(missing_or_garbled_files_are_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
