package dev.hashmark.testing;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that each need an empty folder. */
public abstract class InSandbox {
  protected Sandbox box;

  @BeforeEach
  final void createSandbox(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder.toRealPath());
  }
}
