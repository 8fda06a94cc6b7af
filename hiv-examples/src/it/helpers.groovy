// What each project's verify.groovy uses to run what it built, on the JDK that built it.
launch = { Object... arguments ->
    def command = ["$javaHome/bin/java", '-Djava.awt.headless=true', *arguments]*.toString()
    def process = new ProcessBuilder(command).directory(basedir).start()
    def (output, errors) = [new StringBuilder(), new StringBuilder()]
    process.waitForProcessOutput(output, errors)
    assert process.exitValue() == 0: errors
    println "Ran ${command.first()} ... ${command.last()}"
    output.toString().trim()
}

// One in a hundred, after ten years of logistic growth at 0.3 a year.
assertLogistic = { String printed ->
    assert Math.abs(printed.toDouble() * (1 + 99 * Math.exp(-3)) - 1) < 1e-5
}

jars = new File(basedir, 'target/dependency').listFiles()?.toList() ?: []
path = [new File(basedir, 'target/classes'), *jars].findAll { it.exists() }.join(File.pathSeparator)
onModulePath = ['-p', path, '--add-modules', 'ALL-MODULE-PATH', '-m']
