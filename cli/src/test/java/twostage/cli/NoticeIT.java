package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoticeIT {
  @Test
  void everyLibraryOfTheArchiveIsInTheNotice() throws IOException {
    String notice = Files.readString(Path.of("../NOTICE.md"));
    try (Stream<Path> jars = Files.list(Launched.LAUNCHER.resolveSibling("../lib"))) {
      assertThat(
              jars.map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                  .filter(name -> !name.startsWith("twostage")))
          .isNotEmpty()
          .allSatisfy(name -> assertThat(notice).contains(name));
    }
  }
}
