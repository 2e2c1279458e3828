package dev.hashmark.cli;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/**
 * Loads classes on a second core while the first reads the settings. Loading them is most of a
 * short run, and the other cores have nothing else to do yet.
 */
final class Preloader extends Thread {
  /** Classes that bring many others with them, in the order in which a run needs them. */
  static final List<String> CLASSES =
      List.of(
          "dev.hashmark.build.Build",
          "dev.hashmark.build.Workers",
          "dev.hashmark.io.Stamp",
          "dev.hashmark.io.FolderLock",
          "dev.hashmark.build.Lister",
          "dev.hashmark.build.History",
          "dev.hashmark.build.Producer",
          "dev.hashmark.build.Passes",
          "dev.hashmark.build.Stage",
          "dev.hashmark.dialect.JcpParser",
          "dev.hashmark.dialect.JcpDirective",
          "dev.hashmark.dialect.JcpDirectives",
          "dev.hashmark.render.Renderer",
          "dev.hashmark.render.JcpWriter",
          "dev.hashmark.render.Blocks",
          "dev.hashmark.build.Publisher",
          "dev.hashmark.state.StateWriter");

  Preloader() {
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      for (String name : CLASSES) {
        Class.forName(name);
      }
      MessageDigest.getInstance("SHA-256").digest(new byte[1]);
    } catch (ClassNotFoundException | NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
