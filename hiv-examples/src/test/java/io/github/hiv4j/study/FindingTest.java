package io.github.hiv4j.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.hiv4j.io.Csv;
import io.github.hiv4j.result.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingTest {
    @Test
    void aDifferenceOfExactlyTheToleranceAgrees() {
        assertThat(Finding.within(0.3, "edge", Finding.point(0.1), Finding.point(0.4))
                        .agrees())
                .isTrue();
        assertThat(Finding.isWithin(0.3, 1000.3, 1000.6)).isTrue();
        assertThat(Finding.isWithin(0.3, 0.1, 0.400000001)).isFalse();
        assertThat(Finding.isWithin(0.3, 0.1, Double.POSITIVE_INFINITY)).isFalse();
    }

    @Test
    void judgesByTheToleranceAndLeavesMissingEndsBlank() {
        Finding near = Finding.within(0.03, "near", Finding.point(0.19), Interval.of(0.2, 0.1, 0.3));
        Finding far = Finding.within(0.03, "far", Finding.point(0.19), new Interval(0.15, 0.1, 0.3, 2));

        assertThat(Csv.text(Finding.table(List.of(near, far), false)).lines())
                .containsExactly(
                        "quantity,published,published_lower,published_upper,ours,ours_lower,ours_upper,agrees,note",
                        "near,0.19,,,0.2,0.1,0.3,yes,Tolerance 0.03.",
                        "far,0.19,,,0.15,0.1,0.3,no,Tolerance 0.03. Leaves out 2 failed runs.");
    }
}
