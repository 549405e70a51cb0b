#pragma once

#define MODCOMB_VERSION "0.3.0"
