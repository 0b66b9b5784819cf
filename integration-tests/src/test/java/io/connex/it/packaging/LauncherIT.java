package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Command;
import io.connex.it.support.Command.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The {@code connex} script in a mock project, whose Maven only copies the jar under test. */
class LauncherIT {
  private static final Result ANSWER = new Result(0, "T\ncafé\n", "");

  @TempDir private Path folder;
  private Path project;

  @BeforeEach
  void layOutProject() throws IOException {
    project = folder.resolve("my project");
    for (String name : new String[] {"sql", "src/main", "target", "../bin"}) {
      Files.createDirectories(project.resolve(name).normalize());
    }
    Files.createFile(project.resolve("pom.xml"));
    Files.copy(Path.of("connex"), project.resolve("connex"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.copy(Jars.SHELL, folder.resolve("built.jar"));
    Files.createSymbolicLink(folder.resolve("bin/connex"), Path.of("../my project/connex"));
    Files.writeString(
        folder.resolve("run.sh"),
        "PATH=$PWD/bin:$PATH LC_ALL=C JAVA_OPTS=$1"
            + " connex jdbc:h2:mem: --format csv -c \"SELECT 'café' t\"");
  }

  @Test
  void buildsQuietlyAndOnlyWhenTheJarIsMissingOrStale() throws Exception {
    installMaven("echo chatter; echo run >> ../builds; cp ../built.jar target/connex.jar");
    assertThat(runThroughLink()).isEqualTo(ANSWER);
    assertThat(runThroughLink()).isEqualTo(ANSWER);
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);

    Files.setLastModifiedTime(project.resolve("target/connex.jar"), FileTime.fromMillis(0));
    assertThat(runThroughLink()).isEqualTo(ANSWER);
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(2);
  }

  @Test
  void showsTheLogOfAFailedBuildOnStandardError() throws Exception {
    installMaven("echo cannot compile; exit 1");
    assertThat(runThroughLink())
        .isEqualTo(new Result(1, "", "cannot compile\nconnex: the build failed\n"));
  }

  @Test
  @Timeout(300)
  void archivesTheClassesForLaterRuns() throws Exception {
    // Java 17 archives no class of a jar whose path has a space.
    project = Files.move(project, folder.resolve("project"));
    Files.delete(folder.resolve("bin/connex"));
    Files.createSymbolicLink(folder.resolve("bin/connex"), project.resolve("connex"));
    installMaven("cp ../built.jar target/connex.jar");
    assertThat(Command.run(folder, "sh", "run.sh")).isEqualTo(ANSWER);
    while (!Files.exists(project.resolve("target/connex.jsa"))) {
      Thread.sleep(100);
    }
    assertThat(Command.run(folder, "sh", "run.sh", "-verbose:class").out())
        .contains("io.connex.shell.Main source: shared objects file");
  }

  private void installMaven(String script) throws IOException {
    Path maven = Files.writeString(folder.resolve("bin/mvn"), "#!/bin/sh\n" + script + "\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
  }

  private Result runThroughLink() throws IOException, InterruptedException {
    return Command.run(folder, "sh", "run.sh", "-Xshare:auto");
  }
}
