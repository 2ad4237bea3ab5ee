// The same project for Gradle.
plugins { java }

val scanRegexes = tasks.register<JavaExec>("scanRegexes") {
  dependsOn(tasks.classes)
  classpath = files("tools/lockstep.jar")
  mainClass = "dev.lockstep.cli.Main"
  args("scan", "--fail-on", "medium", "build/classes")
}
tasks.check { dependsOn(scanRegexes) }
