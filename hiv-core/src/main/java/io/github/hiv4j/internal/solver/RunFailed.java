package io.github.hiv4j.internal.solver;

import io.github.hiv4j.result.Failure;

/** Ends one run. Whoever started the run turns it into a counted failure. */
public final class RunFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final Failure failure;

    public RunFailed(String cause, String detail) {
        this(new Failure(cause, detail));
    }

    public RunFailed(Failure failure) {
        super(failure.detail(), null, false, false);
        this.failure = failure;
    }
}
