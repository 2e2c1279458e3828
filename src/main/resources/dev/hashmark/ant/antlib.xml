<?xml version="1.0" encoding="UTF-8"?>
<antlib>
  <taskdef name="preprocess" classname="dev.hashmark.ant.PreprocessTask"/>
  <taskdef name="process" classname="dev.hashmark.ant.ProcessTask"/>
  <taskdef name="hashinclude" classname="dev.hashmark.ant.HashIncludeTask"/>
</antlib>
