package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Buckets;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.strata.Group;
import java.util.List;

/** A list of the people in a group, which stands still between refreshes so that a step can change them as it goes. */
public final class Roster {
    private final Agents agents;
    private final Group group;
    private final Changes changes;
    private final Buckets members;
    private Strata strata = new Strata(new Agents(), List.of());
    private boolean[] inside = {};

    Roster(Agents agents, String name, Group group) {
        this.agents = agents;
        this.group = group;
        this.changes = agents.changes(name);
        this.members = agents.keep(name, new Buckets(1));
    }

    void link() {
        strata = new Strata(agents, group.dimensions());
        inside = strata.within(group);
        strata.watchedBy(changes);
    }

    /** Brings the list up to date, in time that follows the changes. Returns this list. */
    public Roster refresh() {
        for (int i = 0; i < changes.size(); i++) {
            int slot = changes.get(i);
            members.put(slot, agents.isPresent(slot) && inside[strata.of(slot)] ? 0 : Buckets.NONE);
        }
        changes.clear();
        return this;
    }

    /** How many people it lists. */
    public int size() {
        return members.size(0);
    }

    /** The person at a position. */
    public int get(int position) {
        return members.get(0, position);
    }

    /** Whether a person who is present is in the group now, whatever the list says. */
    boolean admits(int person) {
        return inside[strata.of(person)];
    }
}
