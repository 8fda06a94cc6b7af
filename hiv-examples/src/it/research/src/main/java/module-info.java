module org.example {
    requires io.github.hiv4j.calibrate;
    requires io.github.hiv4j.core;
    requires io.github.hiv4j.io;
    requires io.github.hiv4j.models;
    requires io.github.hiv4j.report;
}
