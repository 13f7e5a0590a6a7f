<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom"
      xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <title>Field notes</title>
  <id>urn:example:field-notes</id>
  <updated>2025-05-18T07:30:00Z</updated>
  <entry>
    <title>Puffins are back on the stack</title>
    <link href="https://example.org/notes/puffins"/>
    <category term="birds"/>
    <geo:lat>59.85</geo:lat>
    <geo:long>-1.27</geo:long>
  </entry>
  <entry>
    <title>Early orchids on the chalk</title>
    <link href="https://example.org/notes/orchids"/>
    <category term="plants"/>
    <geo:lat>50.89</geo:lat>
    <geo:long>-0.21</geo:long>
  </entry>
  <entry>
    <title>An otter at low tide</title>
    <link href="https://example.org/notes/otter"/>
    <category term="mammals"/>
    <geo:lat>57.24</geo:lat>
    <geo:long>-5.66</geo:long>
  </entry>
</feed>
