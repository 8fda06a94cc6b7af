package io.github.hiv4j.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A standalone master and its workers: processes on the loopback address, started from the test's class path. */
final class Cluster implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    static final String CLASS_PATH =
            System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));

    private final Path home;
    private final int port;
    private final List<Process> processes = new ArrayList<>();

    Cluster(Path home) throws IOException {
        this.home = home;
        // A worker starts executors only from what looks like an installation.
        Files.createDirectories(home.resolve("jars"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start("master.Master", "--port", String.valueOf(port));
    }

    String url() {
        return "spark://" + HOST + ":" + port;
    }

    Process addWorker() throws IOException {
        String work = home.resolve("work" + processes.size()).toString();
        return start("worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", work, url());
    }

    /** As a power cut would: the worker and its executor get no warning. */
    static void kill(Process process) {
        List<ProcessHandle> executors = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        executors.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        processes.forEach(Cluster::kill);
    }

    private Process start(String type, String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-Xmx400m", "-cp", CLASS_PATH));
        command.addAll(List.of("org.apache.spark.deploy." + type, "--host", HOST, "--webui-port", "0"));
        command.addAll(List.of(arguments));
        File log = home.resolve(processes.size() + ".log").toFile();
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        HOST,
                        "SPARK_LOCAL_DIRS",
                        home.toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Process process = builder.start();
        processes.add(process);
        return process;
    }
}
