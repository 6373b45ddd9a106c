/* The CXA2076Q's bench and curves. */
#include "testbenches/system/support.h"

static void the_table_passes(void **state)
{
    (void)state;
    assert_table_passes("cxa2076q", 38);
}

static void a_wrong_part_fails_its_item(void **state)
{
    const struct outcome outcome =
        BENCH("cxa2076q", "3", "6", "--param", "flyback_width=10u", "--param", "cera_hz=480k");

    (void)state;
    assert_int_equal(outcome.status, 1);
    assert_near(bench_measured(outcome.out, "3", NULL), 15.0, 0.05);
    assert_true(bench_item_fails(outcome.out, "3"));
    assert_true(bench_item_fails(outcome.out, "6"));
}

static void a_curve_is_drawn(void **state)
{
    (void)state;
    assert_done(CXASIM("plot", "cxa2076q", "abl", "-o", "plots"));
    assert_true(file_exists("plots/cxa2076q-abl.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_passes),
        cmocka_unit_test(a_wrong_part_fails_its_item),
        cmocka_unit_test(a_curve_is_drawn),
    };

    return RUN_SYSTEM_TESTS(tests);
}
