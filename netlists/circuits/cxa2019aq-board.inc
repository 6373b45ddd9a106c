* A CXA2019AQ with the parts of cxa2019aq.cir, for circuits that have other chips too.
* It takes 1 Vp-p composite or Y on `video`, and chroma of the same scale on `chroma`.

.param r_iref=10k video_gain=2 c_video=2.2u c_chroma=10n c_aped=1u
.param r_hsync=560 c_hsync=0.1u c_hfilter=220p r_vsync=1k c_vsync=1u c_vhold=0.1u
.param cera_hz=500k r_afc=4.7k c_afc=0.47u c_afc_ripple=10n
.param xntsc_hz=3.579545meg x358_hz=3.575612meg x443_hz=4.433619meg c_crystal=18p
.param r_apc=18k c_apc=0.1u c_apc_ripple=4.7n c_loop=0.1u

.subckt decoder video chroma y u v htim vtim scl sda adrs vcc
xchip cera afc vcc iref 0 v2 u2 y2 ablfil cp y2in u2in v2in vtim htim scp 0 y u v
+ ryin byin byout ryout vcc xntsc x358 x443 apc secam 0 cin aped yin adrs scl sda vsync hsync vhold
+ CXA2019AQ
riref iref 0 {r_iref}
caped aped 0 {c_aped}

eluma luma 0 video 0 {video_gain}
cluma luma yin {c_video}
echroma colour 0 chroma 0 {video_gain}
cchroma colour cin {c_chroma}

chsync luma hcoupled {c_hsync}
rhsync hcoupled hsync {r_hsync}
chfilter hsync 0 {c_hfilter}
cvsync luma vcoupled {c_vsync}
rvsync vcoupled vsync {r_vsync}
cvhold vhold 0 {c_vhold}

xcera cera 0 CXA_CERAMIC hz={cera_hz}
rafc afc afclag {r_afc}
cafc afclag 0 {c_afc}
cafcripple afc 0 {c_afc_ripple}

xxntsc xntsc xntscload CXA_CRYSTAL hz={xntsc_hz}
cxntsc xntscload 0 {c_crystal}
xx358 x358 x358load CXA_CRYSTAL hz={x358_hz}
cx358 x358load 0 {c_crystal}
xx443 x443 x443load CXA_CRYSTAL hz={x443_hz}
cx443 x443load 0 {c_crystal}
rapc apc apclag {r_apc}
capc apclag 0 {c_apc}
capcripple apc 0 {c_apc_ripple}

xdelay byout ryout bydelayed rydelayed scp 0 CXA_DELAY_1H
cby bydelayed byin {c_loop}
cry rydelayed ryin {c_loop}
.ends

* The supply and the bus that the decoders share.
.param decoder_vcc=9 vbus=5 r_pullup=4.7k
vdecoder decodervcc 0 {decoder_vcc}
vbus vbus 0 {vbus}
rscl vbus scl {r_pullup}
rsda vbus sda {r_pullup}
