<hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
  <capabilities>
    <capability>urn:ietf:params:netconf:base:1.1</capability>
    <capability>urn:example:switch?module=switch&amp;revision=2026-06-01&amp;features=jumbo-frames</capability>
    <capability>urn:example:switch-types?module=switch-types&amp;revision=2026-12-21</capability>
    <capability>urn:example:switch-licence?module=switch-licence&amp;revision=2026-06-01</capability>
  </capabilities>
</hello>
