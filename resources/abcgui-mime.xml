<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/vnd.abc">
    <comment>ABC song</comment>
    <sub-class-of type="text/plain"/>
    <generic-icon name="audio-x-generic"/>
    <glob pattern="*.abc"/>
    <magic priority="60">
      <match type="string" offset="0" value="%abc"/>
    </magic>
  </mime-type>
</mime-info>
