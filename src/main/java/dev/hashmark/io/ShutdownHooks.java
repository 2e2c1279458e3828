package dev.hashmark.io;

/** Helps with hooks that guard one piece of work. */
public final class ShutdownHooks {
  private ShutdownHooks() {}

  /** Takes a hook away. Returns false if it is too late, because the JVM is already running it. */
  public static boolean remove(Thread hook) {
    try {
      return Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      return false;
    }
  }
}
