<?xml version="1.0" encoding="UTF-8"?>
<registry>
    <!-- An invented registry in the form of gl.xml. Café, naïve: text need not be ASCII.
         SPDX-License-Identifier: Apache-2.0 -->
    <types>
        <type name="toyplatform">#include &lt;toy.h&gt;</type>
        <type requires="toyplatform">typedef unsigned <name>GLpaint</name>;</type>
        <type><name>struct _easel</name>;</type>
        <type name="GLbrush">#ifdef ROUND
typedef void *GLbrush;
#else
typedef int GLbrush;
#endif</type>
        <type><![CDATA[typedef void (]]><apientry/> *<name>GLDRYPROC</name>)(void);</type>
    </types>
    <groups>
        <group name="Warm"><enum name="GL_OCHRE"/></group>
    </groups>
    <enums namespace="GL" type="bitmask">
        <enum name="GL_OCHRE" value="0x0100" group="Earth,Warm"/>
        <enum name="GL_ALL_PAINT" value="0xFFFFFFFFFFFFFFFF" type="ull" alias="GL_OCHRE"/>
        <enum name="GL_WET" value="1" api="gl"/>
        <enum name="GL_WET" value="2" api="gles2"/>
    </enums>
    <commands>
        <command>
            <proto>const <ptype>GLpaint</ptype> *<name>glMixEXT</name></proto>
            <param group="Warm" len="COMPSIZE(width,height)"><ptype>struct _easel</ptype> *<name>easel</name></param>
            <alias name="glMix"/>
            <glx type="render" opcode="1"/>
        </command>
    </commands>
    <feature api="gl" name="GL_VERSION_3_2" number="3.2">
        <require><type name="struct _easel"/><enum name="GL_WET"/></require>
        <remove profile="core"><command name="glMixEXT"/></remove>
    </feature>
    <extensions>
        <extension name="GL_EXT_mix" supported="gl|glcore|gles2">
            <require api="gles2"><command name="glMixEXT"/></require>
        </extension>
    </extensions>
</registry>
