package io.github.hiv4j.agent;

/** An action that works only at tick 0, so that later changes to its inputs do nothing. */
record StartOnly(Runnable work) implements Step.Action {
    @Override
    public void start() {
        work.run();
    }

    @Override
    public void advance() {}
}
