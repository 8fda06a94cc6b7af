package io.github.hiv4j.progression;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;

/**
 * Ties children's own stages to the adult ones. A child is always at the adult stage that matches its own, and an adult
 * at the first child stage; no other state exists. So growing up needs no flow, whatever the form of ageing.
 *
 * @param matching the adult stage for each of the children's
 */
record ChildStages(Group children, Dimension own, Dimension adult, List<String> matching) {
    ChildStages {
        if (own.name().equals(adult.name())) {
            throw new BadInputException("Children's and adults' stages are both named '" + own
                    + "'. Name the children's otherwise, such as 'child_stage'.");
        }
        if (matching.size() != own.size()) {
            throw new BadInputException("Children have the stages " + own.levels() + ", which are matched to "
                    + matching + ". Name one of " + adult.levels() + " for each.");
        }
        int last = 0;
        for (String level : matching) {
            if (adult.indexOf(level) < last) {
                throw new BadInputException("Children's stages are matched to " + matching
                        + ", which go backwards. Keep the order of " + adult.levels() + ".");
            }
            last = adult.indexOf(level);
        }
    }

    /** The children's stage at a position, with its adult stage. */
    Group place(int position) {
        return ownAt(position).and(adultAt(position));
    }

    Compartment infected(Expression adultShares, Expression childShares) {
        Compartment infected =
                Compartment.INFECTED.by(adult, own).merging(children.not().and(ownAt(0).not()), ownAt(0));
        Expression shares = adultShares.onlyIn(ownAt(0)).except(children, 0);
        for (int i = 0; i < own.size(); i++) {
            shares = shares.except(children.and(place(i)), childShares);
            if (i > 0 && !matching.get(i).equals(matching.get(i - 1))) {
                // A flow that names only an adult stage leads to the first child stage that matches it.
                infected = infected.merging(children.and(ownAt(0)).and(adultAt(i)), ownAt(i));
            }
        }
        for (int i = 0; i < own.size(); i++) {
            infected = infected.merging(children.and(ownAt(i)).and(adultAt(i).not()), adultAt(i));
        }
        return infected.initialSplit(shares, adult, own);
    }

    private Group ownAt(int position) {
        return own.is(own.levels().get(position));
    }

    private Group adultAt(int position) {
        return adult.is(matching.get(position));
    }
}
