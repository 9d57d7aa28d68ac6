<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-vajamfor-study">
    <comment>vajamfor study</comment>
    <comment xml:lang="sv">vajamfor-studie</comment>
    <sub-class-of type="application/json"/>
    <icon name="vajamfor"/>
    <glob pattern="*.vajamfor"/>
  </mime-type>
</mime-info>
