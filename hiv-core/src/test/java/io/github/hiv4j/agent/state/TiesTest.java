package io.github.hiv4j.agent.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TiesTest {
    @Test
    void agreesWithAPlainSetUnderRandomChanges() {
        Random random = new Random(1);
        Agents agents = new Agents();
        Ties ties = agents.ties("casual");
        Set<Set<Integer>> expected = new HashSet<>();
        for (int i = 0; i < 30; i++) {
            agents.add();
        }
        for (int round = 0; round < 3000; round++) {
            int one = random.nextInt(30);
            int other = random.nextInt(30);
            if (one == other) {
                agents.remove(one);
                expected.removeIf(pair -> pair.contains(one));
                assertThat(agents.add()).isEqualTo(one);
            } else if (expected.add(Set.of(one, other))) {
                assertThat(ties.find(one, other)).isEqualTo(-1);
                ties.add(one, other, round);
            } else {
                ties.remove(ties.find(other, one));
                expected.remove(Set.of(one, other));
            }
            Set<Set<Integer>> own = new HashSet<>();
            for (int i = 0; i < ties.degree(one); i++) {
                own.add(Set.of(one, ties.partner(ties.tieOf(one, i), one)));
            }
            assertThat(own)
                    .isEqualTo(
                            expected.stream().filter(pair -> pair.contains(one)).collect(Collectors.toSet()));
            assertThat(ties.size()).isEqualTo(expected.size());
        }
    }

    @Test
    void aNewcomerInAnOldSlotHasNothingOfTheLastPerson() {
        Agents agents = new Agents();
        Wholes tested = agents.wholes(Attribute.moment("tested"));
        Reals load = agents.reals(Attribute.real("load"));
        int first = agents.add();
        tested.set(first, 5);
        agents.remove(first);
        load.addToAll(2);
        int second = agents.add();
        assertThat(second).isEqualTo(first);
        assertThat(agents.id(second)).isEqualTo(1);
        assertThat(tested.get(second)).isEqualTo(Attribute.NEVER);
        assertThat(load.get(second)).isZero();
    }
}
