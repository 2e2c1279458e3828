<logging stage="/*$stage$*/">
  <!--#if stage == "live" -->
  <!--$<level>warn</level>-->
  <!--#else -->
  <level>debug</level>
  <!--#endif -->
</logging>
