libmodels_a_SOURCES += \
	models/blocks/device/bias.h \
	models/blocks/device/cadence.h \
	models/blocks/device/chip.c \
	models/blocks/device/chip.h \
	models/blocks/device/clamp.h \
	models/blocks/device/device.h \
	models/blocks/device/findings.c \
	models/blocks/device/findings.h \
	models/blocks/device/leeway.h \
	models/blocks/device/loop_pin.h \
	models/blocks/device/network.c \
	models/blocks/device/network.h \
	models/blocks/device/numeric.h \
	models/blocks/device/pin.h \
	models/blocks/device/pin_stages.h \
	models/blocks/device/power.c \
	models/blocks/device/power.h \
	models/blocks/device/pump.h \
	models/blocks/device/resonator.c \
	models/blocks/device/resonator.h \
	models/blocks/device/spread.c \
	models/blocks/device/spread.h

libmodels_a_SOURCES += \
	models/blocks/bus/bus_slave.c \
	models/blocks/bus/bus_slave.h \
	models/blocks/bus/bus_transfer.h \
	models/blocks/bus/control.c \
	models/blocks/bus/control.h \
	models/blocks/bus/registers.c \
	models/blocks/bus/registers.h

libmodels_a_SOURCES += \
	models/blocks/filter/band_limit.c \
	models/blocks/filter/band_limit.h \
	models/blocks/filter/delay.c \
	models/blocks/filter/delay.h \
	models/blocks/filter/filter.c \
	models/blocks/filter/filter.h \
	models/blocks/filter/transient.h

libmodels_a_SOURCES += \
	models/blocks/sync/countdown.c \
	models/blocks/sync/countdown.h \
	models/blocks/sync/countdown_jungle.c \
	models/blocks/sync/countdown_jungle.h \
	models/blocks/sync/crossing.h \
	models/blocks/sync/jungle.c \
	models/blocks/sync/jungle.h \
	models/blocks/sync/line_clock.h \
	models/blocks/sync/lock_findings.c \
	models/blocks/sync/lock_findings.h \
	models/blocks/sync/pulse_timer.h \
	models/blocks/sync/sandcastle.h \
	models/blocks/sync/sync_separator.h \
	models/blocks/sync/sync_slicer.c \
	models/blocks/sync/sync_slicer.h \
	models/blocks/sync/video_timing.h

libmodels_a_SOURCES += \
	models/blocks/luma/black_stretch.h \
	models/blocks/luma/luma_path.c \
	models/blocks/luma/luma_path.h \
	models/blocks/luma/sharpness.c \
	models/blocks/luma/sharpness.h

libmodels_a_SOURCES += \
	models/blocks/chroma/burst.c \
	models/blocks/chroma/burst.h \
	models/blocks/chroma/burst_meter.c \
	models/blocks/chroma/burst_meter.h \
	models/blocks/chroma/chroma_decoder.c \
	models/blocks/chroma/chroma_decoder.h \
	models/blocks/chroma/colour.h \
	models/blocks/chroma/colour_findings.c \
	models/blocks/chroma/colour_findings.h \
	models/blocks/chroma/colour_search.c \
	models/blocks/chroma/colour_search.h \
	models/blocks/chroma/demodulator.h \
	models/blocks/chroma/multistandard.c \
	models/blocks/chroma/multistandard.h \
	models/blocks/chroma/phasor.h \
	models/blocks/chroma/secam_port.c \
	models/blocks/chroma/secam_port.h \
	models/blocks/chroma/subcarrier.h

libmodels_a_SOURCES += \
	models/blocks/rgb/abl.c \
	models/blocks/rgb/abl.h \
	models/blocks/rgb/akb.c \
	models/blocks/rgb/akb.h \
	models/blocks/rgb/colour_matrix.c \
	models/blocks/rgb/colour_matrix.h \
	models/blocks/rgb/rgb.h \
	models/blocks/rgb/rgb_input.h \
	models/blocks/rgb/rgb_output.c \
	models/blocks/rgb/rgb_output.h \
	models/blocks/rgb/rgb_switch.h \
	models/blocks/rgb/rgb_tone.h \
	models/blocks/rgb/still_pins.h \
	models/blocks/rgb/tube_drive.h \
	models/blocks/rgb/tube_findings.c \
	models/blocks/rgb/tube_findings.h

libmodels_a_SOURCES += \
	models/blocks/deflection/geometry.h \
	models/blocks/deflection/h_drive.h \
	models/blocks/deflection/scan_findings.c \
	models/blocks/deflection/scan_findings.h \
	models/blocks/deflection/v_sawtooth.c \
	models/blocks/deflection/v_sawtooth.h
