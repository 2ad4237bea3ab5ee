// The same project for Gradle, which .ci/check-recipes builds.
plugins { application }

repositories { mavenLocal() }
dependencies { implementation("dev.lockstep:lockstep:0.3.0") }

application {
  mainModule = "example"
  mainClass = "example.Main"
}

tasks.compileJava { options.encoding = "UTF-8" }
