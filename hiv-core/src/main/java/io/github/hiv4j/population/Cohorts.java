package io.github.hiv4j.population;

import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.internal.access.Lists;
import io.github.hiv4j.internal.definition.AgeBands;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Optional;

/** Ageing by birth cohort: everybody moves up one year of age as each calendar year opens. */
record Cohorts(Dimension age) {
    /** Refuses levels that are not single years in rising order, of which the last may be open. */
    Cohorts {
        AgeBands.requireSingleYears(age);
    }

    /** Those who leave the model when they age: nobody, if the last level is open. */
    Optional<Group> leavers() {
        return AgeBands.endsOpen(age) ? Optional.empty() : Optional.of(age.is(Lists.last(age.levels())));
    }

    /** The flow that takes people to the next age, with a rule for those who leave. */
    Flow withLeavers(Flow flow) {
        return leavers().isEmpty() ? flow : flow.and().from(leavers().get()).rate(1);
    }
}
