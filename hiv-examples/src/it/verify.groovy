// Runs what each outside project built, on the JDK that built it.
import java.nio.file.Files

def java(Object... arguments) {
    def command = ["$javaHome/bin/java", '-Djava.awt.headless=true', *arguments]*.toString()
    def process = new ProcessBuilder(command).directory(basedir).start()
    def (out, err) = [new StringBuilder(), new StringBuilder()]
    process.waitForProcessOutput(out, err)
    assert process.exitValue() == 0: err
    out.toString().trim()
}

// One in a hundred, after ten years of logistic growth at 0.3 a year.
def assertLogistic(String printed) {
    assert Math.abs(printed.toDouble() * (1 + 99 * Math.exp(-3)) - 1) < 1e-5
}

def jars = 'target/dependency'
def paths = { String... parts -> parts.join(File.pathSeparator) }
def onClassPath = ['-cp', paths('target/classes', "$jars/*")]
def onModulePath = ['-p', paths('target/classes', jars), '--add-modules', 'ALL-MODULE-PATH', '-m']

switch (basedir.name) {
    case 'core-only':
        def pulled = new File(basedir, jars).listFiles()
        println "hiv-core comes to ${pulled.size()} jars of ${pulled*.length().sum()} bytes: ${pulled*.name.sort()}"
        assert pulled.size() <= 10
        assertLogistic(java(*onClassPath, 'org.example.Epidemic'))
        assertLogistic(java(*onModulePath, 'org.example/org.example.Epidemic'))
        break
    case 'research':
        def sets = java(*onClassPath, 'org.example.Analysis', 'target/plain')
        assert sets && sets == java(*onModulePath, 'org.example/org.example.Analysis', 'target/modular')
        break
    case 'scripts':
        assertLogistic(java('-cp', "$jars/*", 'groovy.ui.GroovyMain', 'epidemic.groovy'))
        def classPath = paths(*new File(basedir, jars).listFiles()*.path)
        assertLogistic(java('-cp', classPath, 'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
                '-no-stdlib', '-no-reflect', '-cp', classPath, '-script', 'epidemic.kts'))
        break
    case 'command':
        Files.copy(new File(commandJar).toPath(), new File(basedir, 'hiv.jar').toPath())
        java('-jar', 'hiv.jar', 'study', 'denmark', '--quick', '--out', 'denmark')
        assert new File(basedir, 'denmark/published.csv').readLines().size() > 1
        assert new File(basedir, 'denmark/report.html').text.contains('<svg')
        assert java('-jar', 'hiv.jar', 'simulate', 'own.groovy').contains('base,1,prevalence,all,2010,0.16866')
        break
    default:
        assert false: "Nothing checks $basedir.name."
}
true
