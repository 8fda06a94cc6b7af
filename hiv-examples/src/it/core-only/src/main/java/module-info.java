module org.example {
    requires io.github.hiv4j.core;
}
