package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Buckets;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.strata.Dimension;
import java.util.List;

/** How many people have each combination of some attributes, kept up to date from the changes alone. */
final class Census {
    private final Agents agents;
    private final Strata strata;
    private final Changes changes;
    private final Buckets cells;

    Census(Agents agents, List<Dimension> dimensions) {
        this.agents = agents;
        strata = new Strata(agents, dimensions);
        changes = strata.watchedBy(agents.unsavedChanges());
        cells = new Buckets(strata.cells().size());
    }

    Strata strata() {
        return strata;
    }

    int count(boolean[] chosen) {
        for (int i = 0; i < changes.size(); i++) {
            int slot = changes.get(i);
            cells.put(slot, agents.isPresent(slot) ? strata.of(slot) : Buckets.NONE);
        }
        changes.clear();
        int count = 0;
        for (int cell = 0; cell < chosen.length; cell++) {
            count += chosen[cell] ? cells.size(cell) : 0;
        }
        return count;
    }
}
